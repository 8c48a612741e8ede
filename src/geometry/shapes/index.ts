export { boxFaces, boxPoints } from "./box.ts";
export { gridFaces } from "./grid.ts";
export { isosurface } from "./isosurface.ts";
export { isFullTurn } from "./lathe.ts";
export { polygonizeQuadrics } from "./polygonize.ts";
export { quadricMesh } from "./quadrics.ts";
export { type Rings, ringFaces, ringPoints, signedRoot } from "./rings.ts";
