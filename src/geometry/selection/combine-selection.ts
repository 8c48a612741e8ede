import type { Mesh } from "../../data/mesh.ts";
import {
  type ElementKind,
  selectionWeights,
  storedSelection,
  stronger,
  weightCount,
  withSelection,
} from "./selection.ts";

export const SELECTION_MODES = ["replace", "add", "subtract", "intersect"] as const;
export type SelectionMode = (typeof SELECTION_MODES)[number];

const COMBINE: Record<SelectionMode, (incoming: number, own: number) => number> = {
  replace: (_, own) => own,
  add: stronger,
  subtract: (incoming, own) => incoming * (1 - own),
  intersect: (incoming, own) => incoming * own,
};

/**
 * A copy of the mesh with the elements selected that `weightOf` picks (true, or 0 to 1), combined with its selection.
 * No selection counts as nothing selected. The result stores this kind alone, so the others derive from it.
 */
export function combineSelection(
  mesh: Mesh,
  kind: ElementKind,
  mode: SelectionMode,
  weightOf: (element: number) => number | boolean,
): Mesh {
  const incoming = mode === "replace" ? undefined : selectionWeights(mesh, kind);
  const weights = new Float64Array(weightCount(mesh, kind));
  const combine = COMBINE[mode];
  for (let i = 0; i < weights.length; i++) weights[i] = combine(incoming ? incoming[i] : 0, Number(weightOf(i)));
  return withSelection(mesh, { [kind]: weights });
}

/** The kind that the user has selected: the largest that the mesh stores, and points where it stores none. */
export function selectedKind(mesh: Mesh): ElementKind {
  const { face, edge } = storedSelection(mesh);
  return face ? "face" : edge ? "edge" : "point";
}
