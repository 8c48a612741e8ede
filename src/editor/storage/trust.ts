import { atom } from "jotai";
import type { DocumentRecord, NodeRecord } from "../../document/records.ts";
import { scriptsOf, untrustedAmong } from "../../scripting/trust.ts";
import { heldAtom, release } from "../engine/holds.ts";
import { get } from "../state/atoms.ts";
import { contentRevisionAtom, documentAtom } from "../state/document.ts";
import { registry } from "../state/registry.ts";
import { withDatabase } from "./database.ts";

/** Also known here, so that copy and paste asks nothing where storage is unavailable. */
const trustedHere = new Set<string>();

export const untrustedNodesAtom = atom((read) => {
  read(contentRevisionAtom);
  const { store } = read(documentAtom);
  return [...read(heldAtom)].flatMap(([id, reason]) => (reason === "untrusted" && store.node(id)) || []);
});

/** The nodes among these records whose scripts the user has neither written nor agreed to. */
export async function findUntrusted(records: readonly DocumentRecord[]): Promise<string[]> {
  const nodes = records.filter((record) => record.kind === "node");
  if (untrustedAmong(nodes, registry, trustedHere).length === 0) return [];
  const stored = (await withDatabase((database) => database.getAllKeys("trusted"))) ?? [];
  return untrustedAmong(nodes, registry, [...stored, ...trustedHere]);
}

/** Notes the scripts that leave the editor with the user's consent, so they need none when they come back. */
export function vouchFor(nodes: readonly NodeRecord[]): void {
  const allowed = nodes.filter(({ id }) => get(heldAtom).get(id) !== "untrusted");
  const texts = allowed.flatMap((node) => scriptsOf(node, registry)).filter((text) => text !== undefined);
  for (const text of texts) trustedHere.add(text);
  if (texts.length) withDatabase((database) => Promise.all(texts.map((text) => database.put("trusted", true, text))));
}

export function trustScripts(): void {
  const nodes = get(untrustedNodesAtom);
  release(nodes.map(({ id }) => id));
  vouchFor(nodes);
}
