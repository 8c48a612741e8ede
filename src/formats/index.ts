export { fromUpAxis, UP_AXES } from "./common/up-axis.ts";
export { GLTF_FILE_TYPES, OBJ_FILE_TYPES, PLY_FILE_TYPES, STL_FILE_TYPES } from "./file-types.ts";
export { readOBJ } from "./obj/read.ts";
export { writeOBJ } from "./obj/write.ts";
