import { type BlockJob, workOn } from "./block-job.ts";
import { loops, module } from "./blocks.ts";

export interface Thread {
  postMessage(message: unknown): void;
  terminate(): unknown;
}

/** The text of the function that gets the thread's messages: first the module and its table of sines, then jobs. */
export const JOB_HANDLER = `((loops) => (message) => {
  if (loops) return (${workOn})(message, loops, 1);
  loops = new WebAssembly.Instance(message.module).exports;
  new Uint8Array(loops.memory.buffer).set(message.bytes);
})()`;

let start: (() => Thread) | undefined;
let thread: Thread | undefined;

/** For a host with a core to spare and with shared memory. Without it, all is done on one core. */
export function offerSecondCore(startThread: () => Thread): void {
  releaseSecondCore();
  start = startThread;
}

export const hasSecondCore = () => start !== undefined;

/** Ends the thread, which lets go of all the memory that it has seen. The next job starts another. */
export function releaseSecondCore(): void {
  thread?.terminate();
  thread = undefined;
}

export const isShared = ({ buffer }: ArrayBufferView) => !(buffer instanceof ArrayBuffer);

/** Does a job with the help of the other thread, which takes as many blocks as it gets to: maybe none. */
export function shareJob(job: BlockJob): void {
  if (!thread) {
    thread = start?.();
    thread?.postMessage({ module, bytes: new Uint8Array(loops.memory.buffer) });
  }
  thread?.postMessage(job);
  workOn(job, loops, 0);
  const blocks = Math.ceil(job.from.length / job.length);
  for (let done = Atomics.load(job.counters, 1); done < blocks; done = Atomics.load(job.counters, 1))
    Atomics.wait(job.counters, 1, done);
}
