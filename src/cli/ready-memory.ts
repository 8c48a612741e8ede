import { MessageChannel, receiveMessageOnPort, type Worker } from "node:worker_threads";
import type { MemorySource } from "../data/fresh-arrays.ts";
import { startNodeThread } from "./node-thread.ts";

/** What may be ready, or on its way, at any time. */
const MOST_BYTES = 128_000_000;

/** On Linux a priority belongs to one thread, so there the helper can give way to everything else. */
const TOUCH_EACH_PAGE = `(port) => {
  if (process.platform === "linux") process.getBuiltinModule("node:os").setPriority(19);
  port.on("message", (size) => {
    const bytes = new Uint8Array(size);
    for (let at = 0; at < size; at += 4096) bytes[at] = 0;
    port.postMessage(bytes.buffer, [bytes.buffer]);
  });
}`;

/** Up to a sixteenth more, so that an array which grows a little still fits, here and in what the system has freed. */
function roundUp(bytes: number): number {
  const unit = 2 ** (Math.floor(Math.log2(bytes)) - 4);
  return unit * Math.ceil(bytes / unit);
}

/**
 * glibc returns each large block to the system, until it has seen one of that size freed (mallopt(3), M_MMAP_THRESHOLD).
 * This block is about the largest that counts. It is never touched, and sending it to a closed port frees it.
 */
export function keepFreedMemory(): void {
  const { port1, port2 } = new MessageChannel();
  port2.close();
  port1.postMessage(undefined, [new ArrayBuffer(33_000_000)]);
  port1.close();
}

/** Expects each large array to be asked for again, as in a run over frames or values, and has another thread prepare it. */
export function readyMemory(): MemorySource {
  const { port1: port, port2 } = new MessageChannel();
  let helper: Worker | undefined;
  let ready: ArrayBuffer[] = [];
  let orderedBytes = 0;

  function order(bytes: number): void {
    if (!helper) {
      helper = startNodeThread(TOUCH_EACH_PAGE);
      helper.postMessage(port2, [port2]);
    }
    while (ready.length && orderedBytes + bytes > MOST_BYTES) orderedBytes -= ready.shift()?.byteLength ?? 0;
    if (orderedBytes + bytes > MOST_BYTES) return;
    orderedBytes += bytes;
    port.postMessage(bytes);
  }

  return (wanted) => {
    const bytes = roundUp(wanted);
    if (bytes > MOST_BYTES) return undefined;
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) ready.push(next.message);
    const found = ready.find(({ byteLength }) => byteLength === bytes);
    ready = ready.filter((buffer) => buffer !== found);
    orderedBytes -= found?.byteLength ?? 0;
    order(bytes);
    return found;
  };
}
