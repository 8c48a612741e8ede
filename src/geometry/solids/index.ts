import type { Kernel } from "../../data/kernel.ts";
import { manifold } from "./manifold.ts";

export { type BevelOptions, bevelEdges } from "./bevel.ts";
export { type BooleanType, booleanOfMeshes } from "./boolean.ts";
export { convexHull } from "./convex-hull.ts";
export { decimate, decimateKernel } from "./decimate.ts";
export { type InsetOptions, insetFaces } from "./inset.ts";
export { type MirrorOptions, mirrorMesh } from "./mirror.ts";
export { type SolidifyOptions, solidify } from "./solidify.ts";

// Typed as a plain kernel, which keeps the library behind it out of the public types.
/** What a node lists in `requires` to call `booleanOfMeshes` or `convexHull`. */
export const solidsKernel: Kernel = manifold;
