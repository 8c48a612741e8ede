/**
 * The distinct points among the corners' positions `p`, in order of first use, and each corner's point. It overwrites
 * `p`. With no tolerance there are no neighbouring cells to search, so this takes a third of the time of `weldPoints`.
 */
export function weldIdentical(p: Float64Array): { points: Float64Array; corners: Uint32Array } {
  const corners = new Uint32Array(p.length / 3);
  const words = new Int32Array(p.buffer, p.byteOffset, 2 * p.length);
  const mask = 2 ** Math.ceil(Math.log2(1.5 * corners.length + 1)) - 1;
  // Each slot holds the end in `p` of a point's coordinates, or 0.
  const slots = new Uint32Array(mask + 1);
  let end = 0;
  for (let corner = 0; corner < corners.length; corner++) {
    // Adding 0 turns −0, which has other bits, into 0.
    for (let k = 0; k < 3; k++) p[end + k] = p[3 * corner + k] + 0;
    let hash = 0;
    for (let k = 0; k < 6; k++) {
      hash = Math.imul(hash ^ words[2 * end + k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    let slot = hash & mask;
    while (slots[slot] && !areEqual(p, slots[slot] - 3, end)) slot = (slot + 1) & mask;
    if (!slots[slot]) {
      end += 3;
      slots[slot] = end;
    }
    corners[corner] = slots[slot] / 3 - 1;
  }
  return { points: p.slice(0, end), corners };
}

function areEqual(p: Float64Array, a: number, b: number): boolean {
  return p[a] === p[b] && p[a + 1] === p[b + 1] && p[a + 2] === p[b + 2];
}
