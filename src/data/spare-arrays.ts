import type { ArrayData } from "./array-types.ts";
import { freshArray } from "./fresh-arrays.ts";
import type { Mesh } from "./mesh.ts";

// Fresh memory costs more than most deformers do, so the points of an old result are used again when nothing can
// still see them. They come back as a new array object: what was derived from the old one does not apply to them.

const SMALLEST_BYTES = 200_000;
const MOST_SPARES = 2;

const reusable = new WeakSet<ArrayData>();
let spares: Float64Array[] = [];

/** An array with any old numbers in it, for a result that `giveBack` may later take. */
export function borrowArray(length: number): Float64Array {
  const spare = spares.find((other) => other.length === length);
  spares = spares.filter((other) => other !== spare);
  const array = spare?.subarray() ?? freshArray(Float64Array, length);
  if (array.byteLength >= SMALLEST_BYTES) reusable.add(array);
  return array;
}

/** For an array that no cached result holds any longer. */
export function giveBack(array: ArrayData): void {
  if (reusable.delete(array)) spares = [array as Float64Array, ...spares].slice(0, MOST_SPARES);
}

/** For a mesh that goes to code which may keep it. */
export function neverReuse(mesh: Mesh): void {
  reusable.delete(mesh.points.read());
}
