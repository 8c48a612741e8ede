export { type Bounds, boundsOf } from "../data/bounds.ts";
export { createCurves, createParticles, createPolyhedron } from "../data/primitive-types.ts";
export { twistPoints, wavePoints } from "../numeric/moves.ts";
export { cos, sin } from "../numeric/trigonometry.ts";
export { type Adjacency, adjacencyOf, cornersByPoint, isClosed } from "./adjacency.ts";
export * from "./attributes/index.ts";
export * from "./copies/index.ts";
export * from "./curves/index.ts";
export * from "./deform/index.ts";
export { FaceEditor } from "./face-editor.ts";
export { faceCenters, faceNormals } from "./face-normals.ts";
export type { Matrix4 } from "./matrix.ts";
export * as mat4 from "./matrix.ts";
export { areaAndVolume } from "./measure.ts";
export { mergeMeshes } from "./merge.ts";
export { MeshBuilder } from "./mesh-builder.ts";
export { keepingPoints, type MeshPlan } from "./mesh-plan.ts";
export { type Polygons, polygonsOf, writablePolyhedron } from "./polygons.ts";
export { randomAt, seededRandom } from "./random.ts";
export { dropUnusedPoints } from "./renumber-points.ts";
export type { Origin } from "./row-map.ts";
export * from "./select/index.ts";
export {
  type ElementKind,
  hasSelection,
  type MeshSelection,
  selectionWeights,
  storedSelection,
  withPickedSelection,
  withSelection,
} from "./selection.ts";
export * from "./shapes/index.ts";
export { cornerNormals, pointNormals } from "./smooth-normals.ts";
export * from "./solids/index.ts";
export * from "./topology/index.ts";
export { triangulate } from "./triangulate.ts";
export type { Vec3 } from "./vector.ts";
export * as vec3 from "./vector.ts";
