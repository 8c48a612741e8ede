import bytes from "./simd.wat";

// Large arrays go through WebAssembly a block at a time. A block stays in the processor's first cache, so each array
// crosses the memory bus once however many steps work on it.

interface Loops {
  memory: WebAssembly.Memory;
  widenBox(start: number, end: number): number;
  raiseLargest(start: number, end: number): void;
  transform(start: number, end: number): void;
}

export interface Bounds {
  readonly min: readonly [number, number, number];
  readonly max: readonly [number, number, number];
  /** False if any coordinate is NaN or infinite. */
  readonly finite: boolean;
}

const BLOCK = 3 * 1024;
const { memory, widenBox, raiseLargest, transform } = new WebAssembly.Instance(new WebAssembly.Module(bytes))
  .exports as unknown as Loops;
const box = new Float64Array(memory.buffer, 0, 8);
const lanes = new Uint32Array(memory.buffer, 0, 4);
const columns = new Float64Array(memory.buffer, 128, 16);
const staged = new Float64Array(memory.buffer, 256, BLOCK);
const stagedIndices = new Uint32Array(memory.buffer, staged.byteOffset, 2 * BLOCK);
/** Apart from `staged`, since the function that it is lent to may measure or transform other arrays. */
const lent = new Float64Array(memory.buffer, staged.byteOffset + staged.byteLength, BLOCK);

const endOf = ({ byteOffset, byteLength }: Float64Array) => byteOffset + byteLength;

function copyBlock(points: Float64Array, start: number, room: Float64Array): Float64Array {
  const part = points.subarray(start, start + BLOCK);
  room.set(part);
  return part.length === BLOCK ? room : room.subarray(0, part.length);
}

/**
 * The box around xyz-interleaved points; all zero for none. With `visit`, it is the box of what that leaves in a copy
 * of each block; `start` is where the block lies in `points`.
 */
export function measureBlocks(points: Float64Array, visit?: (block: Float64Array, start: number) => void): Bounds {
  if (points.length === 0) return { min: [0, 0, 0], max: [0, 0, 0], finite: true };
  const soFar = new Float64Array(8).fill(Infinity, 0, 4).fill(-Infinity, 4);
  let faults = 0;
  for (let start = 0; start < points.length; start += BLOCK) {
    const block = copyBlock(points, start, visit ? lent : staged);
    visit?.(block, start);
    box.set(soFar);
    faults |= widenBox(block.byteOffset, endOf(block));
    soFar.set(box);
  }
  return { min: [soFar[0], soFar[1], soFar[3]], max: [soFar[4], soFar[5], soFar[7]], finite: faults === 0 };
}

/** 0 for none. */
export function largestIndex(indices: Uint32Array): number {
  lanes.fill(0);
  for (let start = 0; start < indices.length; start += stagedIndices.length) {
    const part = indices.subarray(start, start + stagedIndices.length);
    stagedIndices.set(part);
    stagedIndices.fill(0, part.length, part.length + 3);
    raiseLargest(staged.byteOffset, staged.byteOffset + part.byteLength);
  }
  return Math.max(...lanes);
}

/** Transforms points in place by the upper three rows of a matrix. */
export function transformAffinely(points: Float64Array, matrix: readonly number[]): void {
  for (let i = 0; i < 16; i++) columns[i] = matrix[4 * (i & 3) + (i >> 2)];
  for (let start = 0; start < points.length; start += BLOCK) {
    const block = points.buffer === lent.buffer ? points : copyBlock(points, start, staged);
    transform(block.byteOffset, endOf(block));
    if (block !== points) points.set(block, start);
  }
}
