import type { Mesh } from "../../data/mesh.ts";
import { type ElementKind, selectionWeights, storedSelection, weightCount, withSelection } from "./selection.ts";

/** 1 for each point, face or corner (for its edge) to act on. Undefined where there is none, or the mesh has no faces. */
export function markSelected(mesh: Mesh, kind: ElementKind): Uint8Array | undefined {
  if (mesh.faceCount === 0) return undefined;
  const size = weightCount(mesh, kind);
  const marks = new Uint8Array(size).fill(1);
  const weights = selectionWeights(mesh, kind);
  if (weights) for (let i = 0; i < size; i++) if (weights[i] === 0) marks[i] = 0;
  return marks.includes(1) ? marks : undefined;
}

/** The mesh with the faces that its points or edges stand for selected in their place, so new faces can inherit that. */
export function selectingFaces(mesh: Mesh): Mesh {
  const face = storedSelection(mesh).face ? undefined : selectionWeights(mesh, "face");
  return face ? withSelection(mesh, { face }) : mesh;
}

/** `size` weights: the `oldCount` of `old` (0 where there are none), then `weight` for each new element. */
export function extendWeights(
  old: Float64Array | undefined,
  oldCount: number,
  size: number,
  weight: number,
): Float64Array {
  const weights = new Float64Array(size).fill(weight, oldCount);
  if (old) weights.set(old);
  return weights;
}
