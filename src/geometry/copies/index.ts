export { type LinearArrayOptions, linearArray, type RadialArrayOptions, radialArray } from "./arrays.ts";
export { type CopyToPointsOptions, copyToPoints } from "./copy-to-points.ts";
export { type ScatterOptions, scatterPoints } from "./scatter-points.ts";
