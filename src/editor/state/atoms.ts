import { type Atom, atom, getDefaultStore, type PrimitiveAtom } from "jotai";

const store = getDefaultStore();

export const { get, set } = store;

/**
 * Hears of each change of an atom, and returns what stops it. Unlike with jotai's own, a listener that has been stopped
 * is never called, and one that throws does not break off the change that it heard of.
 */
export function sub(source: Atom<unknown>, listener: () => void): () => void {
  let isListening = true;
  const stop = store.sub(source, () => {
    try {
      if (isListening) listener();
    } catch (error) {
      reportError(error);
    }
  });
  return () => {
    isListening = false;
    stop();
  };
}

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
