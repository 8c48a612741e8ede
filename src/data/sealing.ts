import type { ArrayData } from "./array-types.ts";

const sealedArrays = new WeakSet<object>();
let reader: ((array: ArrayData) => void) | undefined;

/** A sealed array has left the node that made it and never changes again. */
export function isSealed(array: object): boolean {
  return sealedArrays.has(array);
}

export function sealArray<T extends object>(array: T): T {
  sealedArrays.add(array);
  return array;
}

export function readOnlyError(): Error {
  return new Error(
    "This mesh is a node's result, so it is read-only. Write to a copy instead: " +
      "context.output.points.writable() in a script, or mesh.clone() and then writable().",
  );
}

/** Typed arrays cannot be frozen, so a caller that runs users' code asks to hear of each sealed array it reads. */
export function watchingReads<T>(watcher: typeof reader, run: () => T): T {
  const outer = reader;
  reader = watcher;
  try {
    return run();
  } finally {
    reader = outer;
  }
}

export function noteRead(array: ArrayData): void {
  if (reader && sealedArrays.has(array)) reader(array);
}
