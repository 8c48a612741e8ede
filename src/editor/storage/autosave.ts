import { atom } from "jotai";
import { writeDocument } from "../../document/file-format.ts";
import { heldAtom } from "../engine/holds.ts";
import { get, set, sub } from "../state/atoms.ts";
import { documentAtom, documentNameAtom, onDocumentChange } from "../state/document.ts";
import { finishWaitingEdit } from "../state/editing.ts";
import { storageProblemAtom, withDatabase } from "./database.ts";

const PAUSE_MS = 400;

/** False while the open document has changes that are in neither the browser's storage nor a saved file. */
export const isSafeAtom = atom(true);
export const isPristineAtom = atom(true);

let storedFiles = new WeakSet<object>();
let changeCount = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
let lastSave = 0;

/** Stores the open document. False if that failed. */
export async function autosave(): Promise<boolean> {
  clearTimeout(timer);
  timer = undefined;
  lastSave = performance.now();
  const opened = get(documentAtom);
  const { id, store } = opened;
  const count = changeCount;
  const newFiles = store.records.filter((record) => record.kind === "file").filter((file) => !storedFiles.has(file));
  const stored = {
    ...{ id, name: get(documentNameAtom), held: [...get(heldAtom)], isPristine: get(isPristineAtom) },
    ...{ updated: Date.now(), nodeCount: store.nodes.length },
    text: writeDocument(store.records.filter(({ kind }) => kind !== "file")),
  };
  const isStored = await withDatabase(async (database) => {
    const transaction = database.transaction(["documents", "files"], "readwrite");
    const writes: Promise<unknown>[] = [transaction.done];
    try {
      for (const file of newFiles)
        writes.push(transaction.objectStore("files").put({ id: file.id, bytes: file.bytes }, [id, file.id]));
      writes.push(transaction.objectStore("documents").put(stored));
      // Lets the write finish even if the page is closing.
      transaction.commit();
    } finally {
      await Promise.allSettled(writes);
    }
    return transaction.done.then(() => true);
  });
  if (!isStored || opened !== get(documentAtom)) return Boolean(isStored);
  for (const file of newFiles) storedFiles.add(file);
  set(storageProblemAtom, undefined);
  if (count === changeCount) set(isSafeAtom, true);
  return true;
}

function saveSoon(): void {
  changeCount++;
  timer ??= setTimeout(autosave, Math.max(0, lastSave + PAUSE_MS - performance.now()));
}

function noteEdit(): void {
  set(isPristineAtom, false);
  set(isSafeAtom, false);
  saveSoon();
}

export function startAutosave(): void {
  let named = get(documentAtom);
  onDocumentChange(noteEdit);
  sub(heldAtom, saveSoon);
  sub(documentNameAtom, () => named === get(documentAtom) && noteEdit());
  sub(documentAtom, () => {
    storedFiles = new WeakSet();
    set(isSafeAtom, true);
    saveSoon();
    queueMicrotask(() => {
      named = get(documentAtom);
    });
  });
  const flush = () => {
    finishWaitingEdit();
    if (timer !== undefined) autosave();
  };
  document.addEventListener("visibilitychange", flush);
  window.addEventListener("beforeunload", (event) => {
    flush();
    if (!get(isSafeAtom) && get(storageProblemAtom)) event.preventDefault();
  });
}
