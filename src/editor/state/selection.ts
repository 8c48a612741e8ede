import { atom } from "jotai";
import { get, set, sub } from "./atoms.ts";
import { contentRevisionAtom, currentStore, documentAtom } from "./document.ts";

const chosenAtom = atom<readonly string[]>([]);
const enteredAtom = atom<string | undefined>(undefined);

/** The selected nodes that still exist. */
export const selectionAtom = atom((read) => {
  read(contentRevisionAtom);
  const { store } = read(documentAtom);
  const chosen = read(chosenAtom);
  return chosen.every((id) => store.node(id)) ? chosen : chosen.filter((id) => store.node(id));
});

/** The one node that the inspector and the gizmo are about. */
export const activeIdAtom = atom((read) => (read(selectionAtom).length === 1 ? read(selectionAtom)[0] : undefined));

/** The group whose inside the canvas shows. */
export const currentGroupAtom = atom((read) => {
  read(contentRevisionAtom);
  return read(documentAtom).store.node(read(enteredAtom))?.id;
});

export const selectedIds = () => get(selectionAtom);
export const selectedNodes = () => selectedIds().flatMap((id) => currentStore().node(id) ?? []);

export function select(ids: readonly string[]): void {
  const old = get(chosenAtom);
  if (old.length !== ids.length || ids.some((id, i) => id !== old[i])) set(chosenAtom, ids);
}

export function enterGroup(id: string | undefined): void {
  if (get(enteredAtom) === id) return;
  set(enteredAtom, id);
  select([]);
}

sub(documentAtom, () => {
  enterGroup(undefined);
  select([]);
});
