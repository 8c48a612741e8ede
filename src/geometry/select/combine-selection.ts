import type { Mesh } from "../../data/mesh.ts";
import { formatCount, plural } from "../../text/format.ts";
import { elementCount } from "../attributes/elements.ts";
import { countSelected, type ElementKind, selectionWeights, storedSelection, withSelection } from "../selection.ts";

const MODES = ["replace", "add", "subtract", "intersect"] as const;
export type SelectionMode = (typeof MODES)[number];

/** Declares the `mode` that selection nodes share: `mode: choice(...SELECTION_MODE)`. */
export const SELECTION_MODE = [
  "replace",
  MODES,
  { description: "How this selection combines with the incoming one." },
] as const;

export const stronger = (a: number, b: number): number => (Math.abs(b) > Math.abs(a) ? b : a);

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
  const weights = new Float64Array(elementCount(mesh, kind === "edge" ? "corner" : kind));
  const combine = COMBINE[mode];
  for (let i = 0; i < weights.length; i++) weights[i] = combine(incoming ? incoming[i] : 0, Number(weightOf(i)));
  return withSelection(mesh, { [kind]: weights });
}

/** The kind that the user has selected: the largest that the mesh stores, and points where it stores none. */
export function selectedKind(mesh: Mesh): ElementKind {
  const { face, edge } = storedSelection(mesh);
  return face ? "face" : edge ? "edge" : "point";
}

/** Shows on a node how much of its result is selected, and hands that result back. */
export function noteSelection(context: { note(text: string): void }, result: Mesh, kind = selectedKind(result)): Mesh {
  const count = countSelected(result, kind);
  if (result.pointCount === 0 && result.primitives.length > 0) context.note("No points: add a Polygonize first");
  else context.note(count ? `${formatCount(count.selected)} of ${plural(count.total, kind)}` : "");
  return result;
}
