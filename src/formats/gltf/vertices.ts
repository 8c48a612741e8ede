import { range } from "../../numeric/arrays.ts";
import { IndexList } from "../../numeric/lists.ts";
import type { Channel } from "../common/channels.ts";

/**
 * glTF has attributes only on vertices, so corners of one point that differ in a channel need a vertex each.
 * Gives one of the `corners` for each vertex, in the order of the points, and the vertex of each of the `corners`.
 */
export function splitVertices(corners: Uint32Array, points: Uint32Array, channels: readonly Channel[]) {
  const varying = channels.filter(({ rows }) => rows !== points);
  const single = new Float32Array(1);
  const bits = new Int32Array(single.buffer);
  const hashOf = (corner: number) => {
    let hash = Math.imul(points[corner], 0x9e3779b1);
    for (const { values, rows, width } of varying) {
      for (let k = 0; k < width; k++) {
        single[0] = values[width * rows[corner] + k] + 0;
        hash = Math.imul(hash ^ (hash >>> 15) ^ bits[0], 0x85ebca6b);
      }
    }
    return hash ^ (hash >>> 15);
  };
  const areAlike = (a: number, b: number) => {
    if (points[a] !== points[b]) return false;
    for (const { values, rows, width } of varying) {
      for (let k = 0; k < width; k++) {
        if (Math.fround(values[width * rows[a] + k]) !== Math.fround(values[width * rows[b] + k])) return false;
      }
    }
    return true;
  };

  const mask = 2 ** Math.ceil(Math.log2(1.5 * corners.length + 1)) - 1;
  const slots = new Uint32Array(mask + 1);
  const found = new IndexList();
  const indices = corners.map((corner) => {
    let slot = hashOf(corner) & mask;
    while (slots[slot] && !areAlike(found.get(slots[slot] - 1), corner)) slot = (slot + 1) & mask;
    if (!slots[slot]) {
      found.push(corner);
      slots[slot] = found.length;
    }
    return slots[slot] - 1;
  });

  const unordered = found.toArray();
  const order = range(unordered.length).sort((a, b) => points[unordered[a]] - points[unordered[b]] || a - b);
  const rank = new Uint32Array(order.length);
  for (let i = 0; i < order.length; i++) rank[order[i]] = i;
  return { vertices: order.map((i) => unordered[i]), indices: indices.map((i) => rank[i]) };
}
