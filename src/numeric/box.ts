import { endOf, forEachBlock, loops, memory } from "./blocks.ts";

export interface Bounds {
  readonly min: readonly [number, number, number];
  readonly max: readonly [number, number, number];
  /** False if any coordinate is NaN or infinite. */
  readonly finite: boolean;
}

const box = memory.operands.subarray(0, 12);

/**
 * The box around xyz-interleaved points; all zero for none. With `visit`, it is the box of what that leaves in a copy
 * of each block; `start` is where the block lies in `points`.
 */
export function measureBlocks(points: Float64Array, visit?: (block: Float64Array, start: number) => void): Bounds {
  const room = visit ? memory.lent : memory.staged;
  const soFar = new Float64Array(box.length).fill(Infinity, 0, 6).fill(-Infinity, 6);
  let faults = 0;
  forEachBlock(points, room, (block, start) => {
    visit?.(block, start);
    // The loop takes two points at a time, so an odd last one gets a twin.
    if (block.length % 2) room.copyWithin(block.length, block.length - 3, block.length);
    box.set(soFar);
    faults |= loops.widenBox(block.byteOffset, endOf(block), box.byteOffset);
    soFar.set(box);
  });
  return boundsOfBoxes(soFar, faults === 0, points.length);
}

/** From one or more boxes as `widenBox` keeps them, around so many coordinates. */
export function boundsOfBoxes(boxes: Float64Array, hasNoNaN: boolean, count: number): Bounds {
  if (count === 0) return { min: [0, 0, 0], max: [0, 0, 0], finite: true };
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < boxes.length; i++) {
    if (i % 12 < 6) min[i % 3] = Math.min(min[i % 3], boxes[i]);
    else max[i % 3] = Math.max(max[i % 3], boxes[i]);
  }
  return { min, max, finite: hasNoNaN && min.every(Number.isFinite) && max.every(Number.isFinite) };
}
