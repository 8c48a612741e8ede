import type { ArrayData } from "../data/array-types.ts";
import { watchingReads } from "../data/sealing.ts";
import { LocatedError } from "../text/located-error.ts";

/**
 * Runs a script, and undoes and reports its writes to arrays that belong to other nodes. Only the arrays that it
 * asks to read are copied for this, so a script that just calls `writable()` pays nothing.
 */
export function guardingInputs(currentLine: () => number | undefined, run: () => void): void {
  const lent = new Map<ArrayData, { copy: ArrayData; line: number | undefined }>();
  const lend = (array: ArrayData) => lent.has(array) || lent.set(array, { copy: array.slice(), line: currentLine() });
  let failure: { error: unknown } | undefined;
  try {
    watchingReads(lend, run);
  } catch (error) {
    failure = { error };
  }
  const written = [...lent].filter(([array, { copy }]) => restore(array, copy));
  if (failure) throw failure.error;
  if (written.length === 0) return;
  throw new LocatedError(
    "The script changed an array that it only read, and that belongs to its input. " +
      "Get the array from the output with writable(), as in context.output.points.writable().",
    { line: written[0][1].line },
  );
}

/** Whether anything had to be put back. */
function restore(array: ArrayData, copy: ArrayData): boolean {
  let isChanged = array.length !== copy.length;
  if (isChanged && Array.isArray(array)) array.length = copy.length;
  for (let i = 0; i < copy.length; i++) {
    if (array[i] === copy[i]) continue;
    array[i] = copy[i];
    isChanged = true;
  }
  return isChanged;
}
