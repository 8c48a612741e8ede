import { isSealed } from "./sealing.ts";

interface Slot<T> {
  value?: { result: T };
  next?: WeakMap<object, Slot<T>>;
}

/**
 * Remembers what is computed from arrays for as long as those arrays live, by their identity. Arrays that are not yet
 * sealed can still change, so nothing is remembered for them. Callers must not change the result.
 */
export class Derived<T> {
  readonly #root: Slot<T> = {};

  get(arrays: readonly object[], compute: () => T): T {
    if (!arrays.every(isSealed)) return compute();
    let slot = this.#root;
    for (const array of arrays) {
      slot.next ??= new WeakMap();
      const next = slot.next.get(array) ?? {};
      slot.next.set(array, next);
      slot = next;
    }
    slot.value ??= { result: compute() };
    return slot.value.result;
  }
}

/** Whether two lists hold the very same things. */
export function isSameKey(a: readonly unknown[] | undefined, b: readonly unknown[]): boolean {
  return a?.length === b.length && a.every((item, i) => item === b[i]);
}
