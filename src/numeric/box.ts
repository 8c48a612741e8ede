import { endOf, forEachBlock, loops, memory, padToPairs } from "./blocks.ts";

export interface Bounds {
  readonly min: readonly [number, number, number];
  readonly max: readonly [number, number, number];
  /** False if any coordinate is NaN or infinite. */
  readonly finite: boolean;
}

const { operands, staged, lent } = memory;
const box = operands.subarray(0, 12);

/**
 * The box around xyz-interleaved points; all zero for none. With `visit`, it is the box of what that leaves in a copy
 * of each block; `start` is where the block lies in `points`.
 */
export function measureBlocks(points: Float64Array, visit?: (block: Float64Array, start: number) => void): Bounds {
  if (points.length === 0) return { min: [0, 0, 0], max: [0, 0, 0], finite: true };
  const soFar = new Float64Array(box.length).fill(Infinity, 0, 6).fill(-Infinity, 6);
  let faults = 0;
  forEachBlock(points, visit ? lent : staged, (block, start) => {
    visit?.(block, start);
    padToPairs(block);
    box.set(soFar);
    faults |= loops.widenBox(block.byteOffset, endOf(block));
    soFar.set(box);
  });
  const least = (axis: number) => Math.min(soFar[axis], soFar[axis + 3]);
  const most = (axis: number) => Math.max(soFar[axis + 6], soFar[axis + 9]);
  const finite = faults === 0 && soFar.every(Number.isFinite);
  return { min: [least(0), least(1), least(2)], max: [most(0), most(1), most(2)], finite };
}
