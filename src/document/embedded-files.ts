import type { DocumentRecord, FileRecord } from "./records.ts";
import { EMBEDDED_PREFIX } from "./records.ts";
import type { DocumentStore } from "./store.ts";

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Makes the document carry a file, and returns what a `file` property holds to read it. Equal files are kept once. */
export function embedFile(store: DocumentStore, name: string, bytes: Uint8Array): string {
  for (let copy = 1; ; copy++) {
    const id = EMBEDDED_PREFIX + (copy === 1 ? name : name.replace(/(\.[^.]*)?$/, ` ${copy}$1`));
    const other = store.file(id)?.bytes;
    if (!other) store.put({ kind: "file", id, bytes });
    if (!other || isSame(other, bytes)) return id;
  }
}

/** As `embedFile`, for a file that refers to others by name. They get a folder of their own, so no name has to change. */
export function embedTogether(store: DocumentStore, main: NamedBytes, companions: readonly NamedBytes[]): string {
  let folder = "";
  for (let copy = 1; companions.length && (!folder || store.file(EMBEDDED_PREFIX + folder + main.name)); copy++)
    folder = `${main.name} ${copy}/`;
  for (const { name, bytes } of companions) embedFile(store, folder + name, bytes);
  return embedFile(store, folder + main.name, main.bytes);
}

/** Files in one folder, such as a .gltf and its buffers, are kept or dropped together. */
function bundleOf(value: unknown): string | undefined {
  return typeof value === "string" && value.startsWith(EMBEDDED_PREFIX) ? value.split("/")[0] : undefined;
}

const isSame = (a: Uint8Array, b: Uint8Array) =>
  a === b || (a.length === b.length && a.every((byte, i) => byte === b[i]));

/** The files among these records that the nodes among them read. */
export function filesInUse(records: readonly DocumentRecord[]): FileRecord[] {
  const values = records.flatMap((record) => (record.kind === "node" ? Object.values(record.values) : []));
  const used = new Set(values.map(bundleOf));
  return records.filter((record) => record.kind === "file").filter(({ id }) => used.has(bundleOf(id)));
}

/** Embeds the files among records from another document, and maps their ids there to those here. */
export function carryFiles(store: DocumentStore, records: readonly DocumentRecord[]): Map<unknown, string> {
  const files = records.filter((record) => record.kind === "file");
  const newIds = new Map<unknown, string>();
  for (const bundle of new Set(files.map(({ id }) => bundleOf(id)))) {
    const members = files.filter(({ id }) => bundleOf(id) === bundle);
    // Files that name each other must keep their names, so it is their folder that gives way.
    const placed = (id: string, copy: number) => (copy > 1 ? id.replace("/", ` ${copy}/`) : id);
    const clashes = (copy: number) =>
      members.some(({ id, bytes }) => !isSame(store.file(placed(id, copy))?.bytes ?? bytes, bytes));
    let copy = 1;
    while (members[0].id.includes("/") && clashes(copy)) copy++;
    for (const { id, bytes } of members)
      newIds.set(id, embedFile(store, placed(id, copy).slice(EMBEDDED_PREFIX.length), bytes));
  }
  return newIds;
}
