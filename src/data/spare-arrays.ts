import { hasSecondCore, isShared, releaseSecondCore } from "../numeric/second-core.ts";
import type { ArrayData } from "./array-types.ts";
import { freshArray } from "./fresh-arrays.ts";
import type { Mesh } from "./mesh.ts";

// Fresh memory costs more than most deformers do, so the points of an old result are used again when nothing can
// still see them. They come back as a new array object: what was derived from the old one does not apply to them.

const SMALLEST_BYTES = 200_000;
/** Below this, waking a second thread costs as much as it saves. */
const SMALLEST_SHARED_BYTES = 2_000_000;
/** Shared memory does not prompt a garbage collection, so what exists of it, in use or not, has a bound of its own. */
const MOST_SHARED_BYTES = 850_000_000;
const MOST_SPARES = 2;

const reusable = new WeakSet<ArrayData>();
let spares: Float64Array[] = [];
let sharedBytes = 0;
const collected = new FinalizationRegistry<number>((bytes) => {
  sharedBytes -= bytes;
  releaseSecondCore();
});

/** An array with any old numbers in it, for a result that `giveBack` may later take. Two cores can work on a shared one. */
export function borrowArray(length: number, mayShare: boolean): Float64Array {
  const bytes = 8 * length;
  const spare = spares.find((other) => other.length === length && (mayShare || !isShared(other)));
  spares = spares.filter((other) => other !== spare);
  const shares =
    mayShare && hasSecondCore() && bytes >= SMALLEST_SHARED_BYTES && sharedBytes + bytes <= MOST_SHARED_BYTES;
  const array = spare?.subarray() ?? (shares ? sharedArray(bytes) : freshArray(Float64Array, length));
  if (bytes >= SMALLEST_BYTES) reusable.add(array);
  return array;
}

function sharedArray(bytes: number): Float64Array {
  const buffer = new SharedArrayBuffer(bytes);
  sharedBytes += bytes;
  collected.register(buffer, bytes);
  return new Float64Array(buffer);
}

/** For an array that no cached result holds any longer. */
export function giveBack(array: ArrayData): void {
  if (reusable.delete(array)) spares = [array as Float64Array, ...spares].slice(0, MOST_SPARES);
}

/** For a mesh that goes to code which may keep it. */
export function neverReuse(mesh: Mesh): void {
  reusable.delete(mesh.points.read());
}
