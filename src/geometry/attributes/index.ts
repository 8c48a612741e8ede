export { COLOR_RAMPS, rampColors, valueRange } from "./color-ramp.ts";
export { type AttributeKind, elementCount, elementNormals, elementPositions, elementWeights } from "./elements.ts";
export { ELEMENT_VARIABLES, evaluateOnElements } from "./evaluate-elements.ts";
export { projectUV, UV_PROJECTIONS, type UVProjection } from "./project-uv.ts";
export { kindOfSource, readNumbers } from "./read-attribute.ts";
export { withColor } from "./set-color.ts";
export { type NewAttribute, withAttribute } from "./write-attribute.ts";
