import type { Kernel } from "../data/kernel.ts";
import { gltfLibrary } from "./gltf/kernel.ts";

export { fromUpAxis, UP_AXES } from "./common/up-axis.ts";
export { GLTF_FILE_TYPES, OBJ_FILE_TYPES, PLY_FILE_TYPES, STL_FILE_TYPES } from "./file-types.ts";
export { readGLTF } from "./gltf/read.ts";
export { writeGLTF } from "./gltf/write.ts";
export { readOBJ } from "./obj/read.ts";
export { writeOBJ } from "./obj/write.ts";
export { PLY_ENCODINGS } from "./ply/header.ts";
export { readPLY } from "./ply/read.ts";
export { writePLY } from "./ply/write.ts";
export { readSTL } from "./stl/read.ts";
export { STL_ENCODINGS, writeSTL } from "./stl/write.ts";

/** What a node lists in `requires` to call `readGLTF` or `writeGLTF`. Its plain type keeps the library out of the public ones. */
export const gltfKernel: Kernel = gltfLibrary;
