const coordinates = new Float64Array(3);
const words = new Int32Array(coordinates.buffer);

/** A function that gives the first row of `p` with exactly the coordinates of a row of `others`, or -1. */
export function pointFinder(p: ArrayLike<number>): (others: ArrayLike<number>, row: number) => number {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(p.length + 1))).fill(-1);
  const slotOf = (array: ArrayLike<number>, row: number) => {
    // Adding 0 turns -0, which has other bits, into 0.
    for (let k = 0; k < 3; k++) coordinates[k] = array[3 * row + k] + 0;
    let hash = 0;
    for (let k = 0; k < 6; k++) {
      hash = Math.imul(hash ^ words[k], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const i = 3 * slots[slot];
      if (i < 0 || (p[i] === coordinates[0] && p[i + 1] === coordinates[1] && p[i + 2] === coordinates[2])) return slot;
    }
  };
  for (let row = p.length / 3; row--; ) slots[slotOf(p, row)] = row;
  return (others, row) => slots[slotOf(others, row)];
}
