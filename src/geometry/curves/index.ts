export { fillCurves } from "./fill.ts";
export { resampleCurves } from "./resample.ts";
export { revolveCurves } from "./revolve.ts";
export { samplePoints, singleCurve } from "./single-curve.ts";
export { sweepCurves } from "./sweep.ts";
