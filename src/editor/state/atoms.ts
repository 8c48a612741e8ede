import { type Atom, atom, getDefaultStore, type PrimitiveAtom } from "jotai";

export const { get, set, sub } = getDefaultStore();

/** One atom for each key, so a list can subscribe to ids and each item to itself. */
export function family<A extends Atom<unknown>>(make: (key: string) => A): (key: string) => A {
  const atoms = new Map<string, A>();
  return (key) => {
    const found = atoms.get(key) ?? make(key);
    atoms.set(key, found);
    return found;
  };
}

const batchAtom = atom(null, (_get, write, run: (write: typeof set) => void) => run(write));

/** Sets many atoms, and tells their listeners once. */
export function batch(run: (write: typeof set) => void): void {
  set(batchAtom, run);
}

type StorageName = "localStorage" | "sessionStorage";

/** Undefined where there is no such value, or the browser refuses access. */
export function recall<T>(key: string, storage: StorageName = "localStorage"): T | undefined {
  try {
    return JSON.parse(window[storage].getItem(`meshloom:${key}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** For small things that the editor can do without; documents go to the database, whose failures are reported. */
export function remember(key: string, value: unknown, storage: StorageName = "localStorage"): void {
  try {
    if (value === undefined) window[storage].removeItem(`meshloom:${key}`);
    else window[storage].setItem(`meshloom:${key}`, JSON.stringify(value));
  } catch {
    // It then lasts as long as the page.
  }
}

/** An atom that outlasts a reload. */
export function preference<T>(key: string, initial: T): PrimitiveAtom<T> {
  const stored = recall<T>(key);
  const preferred = atom(typeof stored === typeof initial ? (stored as T) : initial);
  sub(preferred, () => remember(key, get(preferred)));
  return preferred;
}
