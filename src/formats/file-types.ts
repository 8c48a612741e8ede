import { type MeshFormat, meshFormatOf } from "./detect.ts";
import { bufferPaths } from "./gltf/container.ts";

const fileType = (format: MeshFormat, mimeType: string) => ({
  mimeType,
  extensions: [format.toLowerCase()],
  recognizes: (bytes: Uint8Array) => meshFormatOf(bytes) === format,
});

export const OBJ_FILE_TYPES = [fileType("OBJ", "model/obj")];
export const PLY_FILE_TYPES = [fileType("PLY", "application/x-ply")];
export const STL_FILE_TYPES = [fileType("STL", "model/stl")];
export const GLTF_FILE_TYPES = [fileType("GLB", "model/gltf-binary"), fileType("GLTF", "model/gltf+json")].map(
  (type) => ({ ...type, companions: bufferPaths }),
);
