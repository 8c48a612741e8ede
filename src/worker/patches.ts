import { type DocumentRecord, type NodeRecord, own } from "../document/records.ts";
import type { DocumentStore } from "../document/store.ts";

/**
 * A changed record on its way to the worker. Messages copy what they carry, and a copy would look like a change, so the
 * parts of a node that are as they were stay behind and are only named.
 */
export interface Patch {
  readonly id: string;
  readonly record: DocumentRecord | undefined;
  readonly keptValues?: readonly string[];
  readonly keptParts?: readonly Part[];
}

const PARTS = ["values", "wires", "ports"] as const;
type Part = (typeof PARTS)[number];

export function makePatch(id: string, before: DocumentRecord | undefined, after: DocumentRecord | undefined): Patch {
  if (before?.kind !== "node" || after?.kind !== "node") return { id, record: after };
  const keptParts = PARTS.filter((part) => before[part] === after[part]);
  const keptValues = Object.keys(after.values).filter((name) => own(before.values, name) === after.values[name]);
  const values = Object.fromEntries(Object.entries(after.values).filter(([name]) => !keptValues.includes(name)));
  return { id, record: { ...after, values }, keptValues, keptParts };
}

export function applyPatch(store: DocumentStore, { id, record, keptValues = [], keptParts = [] }: Patch): void {
  const before = store.node(id);
  if (!before || record?.kind !== "node") {
    store.set(id, record);
    return;
  }
  const values = { ...record.values, ...Object.fromEntries(keptValues.map((name) => [name, before.values[name]])) };
  const kept: Partial<NodeRecord> = Object.fromEntries(keptParts.map((part) => [part, before[part]]));
  store.put({ ...record, values, ...kept });
}
