import { atom } from "jotai";
import type { DocumentRecord } from "../../document/records.ts";
import type { PluginSource } from "../../scripting/plugin-loader.ts";
import { makePatch } from "../../worker/patches.ts";
import type { EditorState, WorkerCalls } from "../../worker/protocol.ts";
import { get, remember, set } from "../state/atoms.ts";
import { currentStore, documentAtom, nameOf, onDocumentChange } from "../state/document.ts";
import { edit } from "../state/editing.ts";
import { addLogLine, notify, notifyError, setStatus } from "../state/notices.ts";
import { selectedIds } from "../state/selection.ts";
import { pickingAtom, playheadAtom, viewportCameraAtom } from "../state/view.ts";
import { download } from "../storage/transfer.ts";
import { Connection, Stopped, type WorkerEvent } from "./connection.ts";
import { heldAtom, hold } from "./holds.ts";
import { activityAtom } from "./results.ts";

const NOTICEABLE_MS = 200;
const MOST_CRASHES_IN_A_ROW = 3;

export const savedScriptsAtom = atom<Record<string, string>>({});
/** Counts the times that the worker has begun on a document from nothing. */
export const generationAtom = atom(0);

let connection = new Connection(hear);
let plugins: readonly PluginSource[] = [];
/** The records as the worker has them, and the ids of those that have changed since. */
const sent = new Map<string, DocumentRecord>();
const unsent = new Set<string>();
let running: { node: string | undefined; since: number } = { node: undefined, since: 0 };
let loading: string | undefined;
let ticker: ReturnType<typeof setInterval> | undefined;
let crashes = 0;

onDocumentChange(({ id }) => unsent.add(id));

export const runningMarkerKey = (documentId: string) => `running:${documentId}`;

/** The node that an update has been running, and for how many seconds. */
export function currentRun(): { node: string; seconds: number } | undefined {
  const { node, since } = running;
  return node && connection.currentCall === "update"
    ? { node, seconds: (performance.now() - since) / 1000 }
    : undefined;
}

/** Asks the worker, which first catches up with the document. What a script changes there becomes an undo step here. */
export async function call<M extends keyof WorkerCalls>(label: string, method: M, ...args: Parameters<WorkerCalls[M]>) {
  const asked = get(documentAtom);
  if (!connection.currentCall) running = { node: undefined, since: performance.now() };
  const answer = connection.call(method, args, takeState(method !== "start"));
  ticker ??= setInterval(showActivity, 100);
  try {
    const { result, edits } = await answer;
    if (get(documentAtom) !== asked && method !== "start") throw new Stopped("Another document was opened.");
    if (edits.length) {
      edit(label, (store) => {
        for (const [id, record] of edits) store.set(id, record);
      });
    }
    if (method === "update") crashes = 0;
    return result;
  } finally {
    running = { node: undefined, since: performance.now() };
    showActivity();
  }
}

/** For what nobody waits on: failures are shown, and being stopped is none. */
export async function inBackground(work: Promise<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    if (!(error instanceof Stopped)) notifyError((error as Error).message);
  }
}

export function startWorker(outsidePlugins = plugins): void {
  plugins = outsidePlugins;
  inBackground(call("Start", "start", plugins, get(savedScriptsAtom)));
}

/** Hands the worker the open document. A worker that is still busy with the last one is replaced. */
export function openInWorker(): void {
  if (connection.currentCall && connection.currentCall !== "start") {
    connection.close();
    connection = new Connection(hear);
    startWorker();
  }
  sent.clear();
  for (const { id } of currentStore().records) unsent.add(id);
  inBackground(call("Document start", "open"));
  set(generationAtom, (generation) => generation + 1);
}

export function restartWorker(): void {
  connection.close();
  connection = new Connection(hear);
  loading = undefined;
  startWorker();
  openInWorker();
}

/** Ends whatever runs. The node that was running stays suspended until it is edited or resumed. */
export function stop({ suspends = true } = {}): void {
  if (!connection.currentCall) return;
  if (suspends && running.node && connection.currentCall !== "runScript" && connection.currentCall !== "runAction")
    hold([running.node], "suspended");
  setStatus("Stopped.");
  restartWorker();
}

function takeState(withPatches: boolean): EditorState {
  const store = currentStore();
  const playhead = get(playheadAtom);
  const ids = withPatches ? new Set([...unsent, ...(playhead ? [playhead.node] : [])]) : [];
  const patches = Array.from(ids, (id) => {
    let record = store.record(id);
    if (record?.kind === "node" && id === playhead?.node)
      record = { ...record, values: { ...record.values, time: playhead.time } };
    const patch = makePatch(id, sent.get(id), record);
    if (record) sent.set(id, record);
    else sent.delete(id);
    // Once the timeline stops, the worker needs the document's own time again.
    if (id === playhead?.node) unsent.add(id);
    else unsent.delete(id);
    return patch;
  });
  const picking = get(pickingAtom);
  const source = picking?.property === "input_mesh" ? store.node(picking.node)?.wires.input_mesh?.node : picking?.node;
  const picked = source && picking?.picked ? { ...picking.picked, node: source } : undefined;
  return { patches, held: get(heldAtom), selected: selectedIds(), picked, camera: get(viewportCameraAtom) };
}

function hear(event: WorkerEvent): void {
  if (event.type === "running") running = { node: event.node, since: performance.now() };
  else if (event.type === "loading") loading = event.label;
  else if (event.type === "log") addLogLine(event.line);
  else if (event.type === "file") download(event.name, event.bytes);
  else if (event.type === "crashed") recover(event.message);
  else if (event.kind === "status") setStatus(event.text);
  else notify(event.kind, event.text);
}

function recover(cause: string): void {
  if (++crashes > MOST_CRASHES_IN_A_ROW) {
    notify("error", `The engine keeps failing: ${cause}. Your document is safe: save it, and reload the page.`);
    return;
  }
  notifyError(`The engine failed (${cause}) and was started again. Your document is unchanged.`);
  if (running.node) hold([running.node], "suspended");
  restartWorker();
}

function showActivity(): void {
  const elapsed = performance.now() - running.since;
  const isNoticeable = connection.currentCall !== undefined && elapsed >= NOTICEABLE_MS;
  const node = isNoticeable ? running.node : undefined;
  const idle = connection.hasAnswered ? "Working" : "Starting";
  const label = loading ? `Loading ${loading}` : node ? `Running ${nameOf(node)}` : idle;
  // If the page goes now, the next load must not walk into the same endless loop.
  if (node !== get(activityAtom)?.node) remember(runningMarkerKey(get(documentAtom).id), node);
  set(activityAtom, isNoticeable ? { node, label, seconds: elapsed / 1000 } : undefined);
  if (connection.currentCall) return;
  clearInterval(ticker);
  ticker = undefined;
}
