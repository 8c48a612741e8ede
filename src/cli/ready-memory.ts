import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { MemorySource } from "../data/fresh-arrays.ts";

/** So that an array that has grown a little still fits. */
const SLACK = 1.02;
/** What may be ready, or on its way, at any time. */
const MOST_BYTES = 128_000_000;

const TOUCH_EACH_PAGE = `import("node:worker_threads").then(({ workerData: port }) =>
  port.on("message", (size) => {
    const bytes = new Uint8Array(size);
    for (let at = 0; at < size; at += 4096) bytes[at] = 0;
    port.postMessage(bytes.buffer, [bytes.buffer]);
  }),
);`;

/** Expects each large array to be asked for again, as in a run over frames or values, and has another thread prepare it. */
export function readyMemory(): MemorySource {
  const { port1: port, port2 } = new MessageChannel();
  let helper: Worker | undefined;
  let ready: ArrayBuffer[] = [];
  let orderedBytes = 0;
  const fits = (bytes: number) => (buffer: ArrayBuffer) =>
    buffer.byteLength >= bytes && buffer.byteLength <= bytes * SLACK ** 2;

  function order(bytes: number): void {
    // Without the helper, arrays are just made the usual way.
    helper ??= new Worker(TOUCH_EACH_PAGE, { eval: true, execArgv: [], workerData: port2, transferList: [port2] }).on(
      "error",
      () => {},
    );
    helper.unref();
    while (ready.length && orderedBytes + bytes > MOST_BYTES) orderedBytes -= ready.shift()?.byteLength ?? 0;
    if (orderedBytes + bytes > MOST_BYTES) return;
    orderedBytes += bytes;
    port.postMessage(bytes);
  }

  return (bytes) => {
    if (bytes * SLACK > MOST_BYTES) return undefined;
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) ready.push(next.message);
    const found = ready.find(fits(bytes));
    ready = ready.filter((buffer) => buffer !== found);
    orderedBytes -= found?.byteLength ?? 0;
    order(8 * Math.ceil((bytes * SLACK) / 8));
    return found;
  };
}
