import { checkSize } from "../data/limits.ts";
import { Mesh } from "../data/mesh.ts";
import { joinTables } from "./join-tables.ts";
import { renumberPrimitive } from "./renumber-points.ts";
import { selectionWeights, storedSelection, withSelection } from "./selection.ts";

/**
 * One mesh after another, with their primitives kept apart and nothing welded. What was selected stays selected; a
 * mesh without a selection adds nothing to that of the others.
 */
export function mergeMeshes(meshes: readonly Mesh[]): Mesh {
  const filled = meshes.filter((mesh) => mesh.pointCount > 0 || mesh.primitives.length > 0);
  if (filled.length <= 1) return filled[0]?.clone() ?? new Mesh();
  const parts = withCommonSelectionKinds(filled);
  const pointCount = parts.reduce((sum, mesh) => sum + mesh.pointCount, 0);
  checkSize({ points: pointCount, faces: parts.reduce((sum, mesh) => sum + mesh.faceCount, 0) });

  const merged = new Mesh();
  const points = merged.points.create(pointCount);
  const selects = parts.some((mesh) => mesh.point_selection.exists);
  const selection = selects ? merged.point_selection.create(pointCount) : undefined;
  merged.point_attributes = joinTables(
    parts.map((mesh) => ({ table: mesh.point_attributes, rowCount: mesh.pointCount })),
  );
  let offset = 0;
  for (const mesh of parts) {
    const start = offset;
    points.set(mesh.points.read(), 3 * start);
    selection?.set(mesh.point_selection.read() ?? [], start);
    for (const primitive of mesh.clone().primitives) {
      if (start > 0) renumberPrimitive(primitive, (point) => point + start);
      merged.primitives.push(primitive);
    }
    offset += mesh.pointCount;
  }
  return merged;
}

/** Where one part selects faces and another points, each gains the other's kind, or that part would look unselected. */
function withCommonSelectionKinds(meshes: Mesh[]): Mesh[] {
  const stored = meshes.map(storedSelection);
  const kinds = (["point", "edge", "face"] as const).filter((kind) => stored.some((weights) => weights[kind]));
  return meshes.map((mesh, i) => {
    const own = kinds.filter((kind) => stored[i][kind]);
    if (own.length === 0 || own.length === kinds.length) return mesh;
    return withSelection(mesh, Object.fromEntries(kinds.map((kind) => [kind, selectionWeights(mesh, kind)])));
  });
}
