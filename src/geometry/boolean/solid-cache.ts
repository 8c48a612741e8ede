import type { Manifold } from "manifold-3d";

const MOST_SOLIDS = 24;
const MOST_TRIANGLES = 600_000;

/** Oldest first. Wasm memory is not garbage-collected, so what is kept has a bound of its own. */
const kept = new Map<object, Manifold>();

/** The solid last made for `key`, or a new one. It belongs to the cache, and is valid until `trimSolidCache`. */
export function cachedSolid(key: object, make: () => Manifold): Manifold {
  const solid = kept.get(key) ?? make();
  kept.delete(key);
  kept.set(key, solid);
  return solid;
}

/** Deletes the solids that have gone unused longest, until the rest are within bounds. */
export function trimSolidCache(): void {
  let triangles = 0;
  for (const solid of kept.values()) triangles += solid.numTri();
  for (const [key, solid] of kept) {
    if (kept.size <= MOST_SOLIDS && triangles <= MOST_TRIANGLES) return;
    triangles -= solid.numTri();
    kept.delete(key);
    solid.delete();
  }
}
