// The algorithms that plugins get from `meshloom/sdk`. What is listed here must keep working.

export { type Bounds, boundsOf } from "../data/bounds.ts";
export { createCurves, createParticles, createPolyhedron } from "../data/primitive-types.ts";
export { cos, sin } from "../numeric/trigonometry.ts";
export { type Adjacency, adjacencyOf, isClosed } from "./adjacency.ts";
export { type AttributeKind, elementNormals, elementPositions } from "./attributes/elements.ts";
export { ELEMENT_VARIABLES, evaluateOnElements } from "./attributes/evaluate-elements.ts";
export { projectUV } from "./attributes/project-uv.ts";
export { readNumbers } from "./attributes/read-attribute.ts";
export { withColor } from "./attributes/set-color.ts";
export { withColorRamp } from "./attributes/with-color-ramp.ts";
export { type NewAttribute, withAttribute } from "./attributes/write-attribute.ts";
export { bevelEdges } from "./bevel/bevel-edges.ts";
export { bevelPoints } from "./bevel/bevel-points.ts";
export { booleanOfMeshes, convexHull, solidsKernel } from "./boolean/kernel.ts";
export { linearArray, radialArray } from "./copies/arrays.ts";
export { copyToPoints } from "./copies/copy-to-points.ts";
export { mirrorMesh } from "./copies/mirror.ts";
export { scatterPoints } from "./copies/scatter-points.ts";
export { fillCurves } from "./curves/fill.ts";
export { resampleCurves } from "./curves/resample.ts";
export { revolveCurves } from "./curves/revolve.ts";
export { samplePoints, singleCurve } from "./curves/single-curve.ts";
export { sweepCurves } from "./curves/sweep.ts";
export { bendPoints } from "./deform/bend.ts";
export { fractalNoise } from "./deform/fractal-noise.ts";
export { neighborMeans } from "./deform/neighbor-means.ts";
export { FaceEditor } from "./face-editor.ts";
export { faceCenters, faceNormals } from "./face-normals.ts";
export type { Matrix4 } from "./matrix.ts";
export * as mat4 from "./matrix.ts";
export { areaAndVolume } from "./measure.ts";
export { mergeMeshes } from "./merge.ts";
export { MeshBuilder } from "./mesh-builder.ts";
export { keepingPoints, type MeshPlan } from "./mesh-plan.ts";
export { planExtrudeFaces } from "./offset/extrude-faces.ts";
export { insetFaces } from "./offset/inset.ts";
export { solidify } from "./offset/solidify.ts";
export { elementCount, type Polygons, polygonsOf } from "./polygons.ts";
export { randomAt, seededRandom } from "./random.ts";
export { dropUnusedPoints } from "./renumber-points.ts";
export type { Origin } from "./row-map.ts";
export { combineSelection, type SelectionMode, selectedKind } from "./selection/combine-selection.ts";
export { facesConnectedToSelection } from "./selection/connected-faces.ts";
export { growSelection } from "./selection/grow-selection.ts";
export {
  type ElementKind,
  type MeshSelection,
  selectionWeights,
  withPickedSelection,
  withSelection,
} from "./selection/selection.ts";
export { boxFaces, boxPoints } from "./shapes/box.ts";
export { gridFaces } from "./shapes/grid.ts";
export { isosurface } from "./shapes/isosurface.ts";
export { polygonizeQuadrics } from "./shapes/polygonize.ts";
export { quadricMesh } from "./shapes/quadrics.ts";
export { type Rings, ringFaces, ringPoints, superellipse } from "./shapes/rings.ts";
export { cornerNormals, pointNormals } from "./smooth-normals.ts";
export { planCapHoles } from "./topology/cap-holes.ts";
export { planCatmullClark } from "./topology/catmull-clark.ts";
export { planCollapseFaces } from "./topology/collapse-faces.ts";
export { decimate, decimateKernel } from "./topology/decimate.ts";
export { planDeleteComponents } from "./topology/delete-components.ts";
export { planFlipFaces } from "./topology/flip-faces.ts";
export { dissolveFaces, mergeCoplanarFaces } from "./topology/join-faces.ts";
export { planSubdivideEdges } from "./topology/subdivide-edges.ts";
export { planSubdivideFaces } from "./topology/subdivide-faces.ts";
export { triangulateFaces } from "./topology/triangulate-faces.ts";
export { weldPoints } from "./topology/weld-points.ts";
export { triangulate } from "./triangulate.ts";
export type { Vec3 } from "./vector.ts";
export * as vec3 from "./vector.ts";
