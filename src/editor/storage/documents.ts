import { DOCUMENT_EXTENSION, readDocument, writeDocument } from "../../document/file-format.ts";
import type { DocumentRecord } from "../../document/records.ts";
import type { Hold } from "../../scripting/session.ts";
import { messageOf } from "../../text/format.ts";
import type { Launch } from "../../worker/launch.ts";
import { runningMarkerKey } from "../engine/client.ts";
import { heldAtom } from "../engine/holds.ts";
import { get, recall, remember, set } from "../state/atoms.ts";
import { currentStore, documentAtom, documentNameAtom, replaceDocument } from "../state/document.ts";
import { finishWaitingEdit, Gesture } from "../state/editing.ts";
import { notify, setStatus } from "../state/notices.ts";
import { autosave, isPristineAtom, isSafeAtom } from "./autosave.ts";
import { claim } from "./claim.ts";
import { filesOf, forgetDocument, type StoredDocument, storedDocuments, withDatabase } from "./database.ts";
import { EXAMPLES, type Example } from "./examples.ts";
import { bytesOf, download } from "./transfer.ts";
import { findUntrusted, vouchFor } from "./trust.ts";

interface Opening {
  readonly name: string;
  readonly records: readonly DocumentRecord[];
  /** Of its autosave, if it has one. */
  readonly id?: string;
  readonly held?: Iterable<readonly [string, Hold]>;
  readonly isPristine?: boolean;
}

const TAB_KEY = "document";
const untrusted = (ids: readonly string[]) => ids.map((id) => [id, "untrusted"] as const);
const freshId = () => `${Date.now().toString(36)}-${Math.random().toString(36).slice(2)}`;

/** Replaces the open document, once that is safe in the browser's storage or in a file. */
async function open({ name, records, id, held = [], isPristine = true }: Opening): Promise<void> {
  Gesture.current?.finish();
  finishWaitingEdit();
  const previous = get(documentAtom).id;
  if (id === previous) return;
  if (!get(isSafeAtom) && !(await autosave())) {
    throw new Error(`"${get(documentNameAtom)}" could not be autosaved, so it was left open. Save it to a file first.`);
  }
  const isOwn =
    id !== undefined &&
    (await claim(id, id === recall(TAB_KEY, "sessionStorage") || (!navigator.locks && id.startsWith("served-"))));
  const ownId = isOwn ? id : freshId();
  if (!isOwn) await claim(ownId, false);
  if (id && !isOwn) setStatus(`"${name}" is open in another tab, so this is a copy.`);
  if (previous && get(isPristineAtom)) forgetDocument(previous);
  else if (previous) setStatus(`"${get(documentNameAtom)}" is kept under File > Recent documents.`);

  const holds = new Map(held);
  const interrupted = id && recall<string>(runningMarkerKey(id));
  if (interrupted) holds.set(interrupted, "suspended");
  remember(TAB_KEY, ownId, "sessionStorage");
  set(heldAtom, holds);
  set(isPristineAtom, isPristine || (id !== undefined && !isOwn));
  replaceDocument(ownId, id && !isOwn && !isPristine ? `${name} (copy)` : name, records);
  if (interrupted && isOwn) autosave().then((isStored) => isStored && remember(runningMarkerKey(id), undefined));
}

export const newDocument = () => open({ name: "Untitled", records: [] });

export async function openExample(example: Example): Promise<void> {
  await open({ name: example.name, records: await example.load() });
}

export async function openStored({ id, name, text, held, isPristine }: StoredDocument): Promise<void> {
  const files = (await withDatabase((database) => database.getAll("files", filesOf(id)))) ?? [];
  const records = [
    ...naming(`The autosave "${name}"`, text),
    ...files.map((file) => ({ kind: "file" as const, ...file })),
  ];
  await open({ id, name, records, held, isPristine });
}

export async function openFile(file: File): Promise<void> {
  const records = naming(file.name, await bytesOf(file));
  const name = file.name.replace(/\.(meshloom|json)$/i, "");
  await open({ name, records, held: untrusted(await findUntrusted(records)), isPristine: false });
}

export function saveToFile(): void {
  const store = currentStore();
  download(get(documentNameAtom) + DOCUMENT_EXTENSION, writeDocument(store.records));
  vouchFor(store.nodes);
  set(isSafeAtom, true);
}

/** What the command line gave, else what this tab had, else the latest work, else the first example. */
export async function openAtStart(served: Launch["document"]): Promise<void> {
  const stored = await storedDocuments();
  const byId = (id: string | undefined) => stored.find((candidate) => candidate.id === id);
  const servedId = served && `served-${served.id}`;
  const isNewLaunch = servedId !== undefined && recall("launch", "sessionStorage") !== servedId;
  remember("launch", servedId, "sessionStorage");
  const ofThisTab = isNewLaunch ? undefined : byId(recall(TAB_KEY, "sessionStorage"));
  const wanted = ofThisTab ?? (served ? byId(servedId) : stored.find(({ isPristine }) => !isPristine));
  try {
    if (wanted) return await openStored(wanted);
    if (served) {
      const records = naming(served.name, served.text);
      const unknown = await findUntrusted(records);
      return await open({
        id: servedId,
        name: served.name,
        records,
        held: untrusted(served.untrusted.filter((id) => unknown.includes(id))),
      });
    }
  } catch (error) {
    notify("error", `${messageOf(error)} It has been left as it is.`);
  }
  await openExample(EXAMPLES[0]);
}

function naming(name: string, source: string | Uint8Array): DocumentRecord[] {
  try {
    return readDocument(source);
  } catch (error) {
    throw new Error(`${name}: ${messageOf(error)}`, { cause: error });
  }
}
