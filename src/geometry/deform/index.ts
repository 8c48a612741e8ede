export { type Bend, bendPoints } from "./bend.ts";
export { fractalNoise, type NoisePattern } from "./fractal-noise.ts";
export { neighborMeans } from "./neighbor-means.ts";
