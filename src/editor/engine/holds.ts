import { atom } from "jotai";
import type { Hold } from "../../scripting/session.ts";
import { get, set } from "../state/atoms.ts";
import { onDocumentChange } from "../state/document.ts";

/** The nodes that may not run, and why. A deleted node keeps its hold, in case it is brought back. */
export const heldAtom = atom<ReadonlyMap<string, Hold>>(new Map());

export function hold(ids: readonly string[], reason: Hold): void {
  if (ids.length) set(heldAtom, (held) => new Map([...held, ...ids.map((id) => [id, reason] as const)]));
}

export function release(ids: readonly string[]): void {
  set(heldAtom, (held) => new Map([...held].filter(([id]) => !ids.includes(id))));
}

onDocumentChange(({ id, before, after }) => {
  if (get(heldAtom).get(id) !== "suspended" || before?.kind !== "node" || after?.kind !== "node") return;
  if (before.values !== after.values || before.wires !== after.wires) release([id]);
});
