export { boxFaces, boxPoints } from "./box.ts";
export { gridFaces } from "./grid.ts";
export { polygonizeQuadrics } from "./polygonize.ts";
export { quadricMesh } from "./quadrics.ts";
export { type Rings, ringFaces, ringPoints, signedRoot } from "./rings.ts";
