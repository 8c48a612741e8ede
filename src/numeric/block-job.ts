import type { Loops } from "./blocks.ts";

/** One of the `Loops`, how many bytes into the block it starts, and its arguments after the block's start and end. */
export type Step = readonly [loop: Exclude<keyof Loops, "memory">, offset: number, ...rest: number[]];

/** Takes points through some of the loops, a block at a time. Two threads can work on one job. */
export interface BlockJob {
  readonly from: Float64Array;
  readonly to: Float64Array;
  readonly operands: readonly number[];
  readonly steps: readonly Step[];
  /** Where a block goes in the module's memory, and how many numbers it has. */
  readonly address: number;
  readonly length: number;
  /** The blocks that are taken, those that are done, and 1 once a loop has returned 1. */
  readonly counters: Int32Array;
  /** Twelve numbers for each thread, as `widenBox` keeps them. */
  readonly boxes: Float64Array;
}

/** Does blocks until none is left to take. The second thread gets this function as text, so it uses nothing outside it. */
export function workOn(job: BlockJob, loops: Loops, thread: number): void {
  const { from, to, steps, address, length, counters } = job;
  const blocksAtOnce = 16;
  const room = new Float64Array(loops.memory.buffer, address, length);
  const box = new Float64Array(loops.memory.buffer, address + room.byteLength, 12)
    .fill(Infinity, 0, 6)
    .fill(-Infinity, 6);
  new Float64Array(loops.memory.buffer, 0, job.operands.length).set(job.operands);
  for (;;) {
    let start = length * Atomics.add(counters, 0, blocksAtOnce);
    let done = 0;
    for (; done < blocksAtOnce && start < from.length; done++, start += length) {
      const size = Math.min(length, from.length - start);
      const end = address + 8 * size;
      room.set(from.subarray(start, start + size));
      // The loops take two points at a time, so an odd last one gets a twin.
      if (size % 2) room.copyWithin(size, size - 3, size);
      let faults = 0;
      for (const step of steps) {
        const loop: (...args: number[]) => unknown = loops[step[0]];
        faults |= loop(address + step[1], end, step[2], step[3], step[4], step[5]) ? 1 : 0;
      }
      if (size % 2) room.copyWithin(size, size - 3, size);
      if (faults | loops.widenBox(address, end, box.byteOffset)) Atomics.store(counters, 2, 1);
      to.set(size === length ? room : room.subarray(0, size), start);
    }
    if (done === 0) return;
    job.boxes.set(box, 12 * thread);
    Atomics.add(counters, 1, done);
    if (thread) Atomics.notify(counters, 1);
  }
}
