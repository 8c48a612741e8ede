import type { Node, NodeChange } from "@xyflow/react";
import { atom } from "jotai";
import { updateNode } from "../../document/edits.ts";
import { insertIntoWire, placeInWire } from "../../document/splicing.ts";
import {
  type Box,
  boxByIdAtom,
  boxesAtom,
  boxOf,
  contains,
  endsOf,
  type Wire,
  wiresAtom,
} from "../graph/graph-model.ts";
import { get, set } from "../state/atoms.ts";
import { currentStore } from "../state/document.ts";
import { Gesture, labelFor } from "../state/editing.ts";
import { select, selectedIds } from "../state/selection.ts";

/** The wire that the dragged node would go into if it were dropped now. */
export const spliceTargetAtom = atom<Wire | undefined>(undefined);

/** `riders` are the nodes that a dragged frame takes along. */
let drag: { gesture: Gesture; riders: Map<string, string[]> } | undefined;

export function startDrag(nodes: readonly Node[]): void {
  const ids = nodes.map(({ id }) => id);
  const taken = new Set(ids);
  const boxes = get(boxesAtom).filter(({ layout }) => layout);
  const frames = boxes.filter(({ id, layout }) => taken.has(id) && layout?.look === "frame");
  const ridersOf = (frame: Box) =>
    boxes.filter((box) => !taken.has(box.id) && contains(frame, box) && taken.add(box.id)).map(({ id }) => id);
  const gesture = new Gesture(labelFor("Move", ids), () => set(spliceTargetAtom, undefined));
  drag = { gesture, riders: new Map(frames.map((frame) => [frame.id, ridersOf(frame)])) };
}

export function startResize(id: string): void {
  drag = { gesture: new Gesture(labelFor("Resize", [id])), riders: new Map() };
}

export function endDrag(nodes: readonly Node[] = []): void {
  const wire = get(spliceTargetAtom);
  if (wire) drag?.gesture.update((store) => insertIntoWire(store, nodes[0].id, wire.input));
  drag?.gesture.finish(wire && labelFor("Insert", [nodes[0].id]));
  drag = undefined;
  set(spliceTargetAtom, undefined);
}

/** Takes what React Flow reports of the user's pointer into the document and the selection. */
export function applyNodeChanges(changes: Iterable<NodeChange>): void {
  const selected = new Set(selectedIds());
  const moved: string[] = [];
  for (const change of changes) {
    if (change.type === "select") selected[change.selected ? "add" : "delete"](change.id);
    if (change.type === "position" && change.position) {
      moveTo(change.id, Math.round(change.position.x), Math.round(change.position.y));
      moved.push(change.id);
    }
    if (change.type === "dimensions" && change.resizing && change.dimensions) {
      const size = [Math.round(change.dimensions.width), Math.round(change.dimensions.height)] as const;
      drag?.gesture.update((store) => updateNode(store, change.id, { size }));
    }
  }
  select([...selected]);
  if (moved.length === 1 && drag?.gesture.isActive) set(spliceTargetAtom, wireUnder(moved[0]));
}

function moveTo(id: string, x: number, y: number): void {
  drag?.gesture.update((store) => {
    const [oldX, oldY] = store.existingNode(id).position;
    for (const moved of [id, ...(drag?.riders.get(id) ?? [])]) {
      const { position } = store.existingNode(moved);
      updateNode(store, moved, { position: [position[0] + x - oldX, position[1] + y - oldY] });
    }
  });
}

/** Only a node without wires of its own goes into one: moving a wired node must never change the result. */
function wireUnder(id: string): Wire | undefined {
  const store = currentStore();
  if (Object.keys(store.existingNode(id).wires).length > 0 || store.wiresFrom(id).length > 0) return undefined;
  const box = boxOf(store, id);
  const byId = get(boxByIdAtom);
  return get(wiresAtom).find((wire) => {
    const ends = endsOf(wire, byId);
    return ends && crosses(ends, box) && fitsInto(id, wire);
  });
}

function fitsInto(id: string, { input }: Wire): boolean {
  try {
    return placeInWire(currentStore(), id, input) !== undefined;
  } catch {
    // A wire to a property that is gone takes no node.
    return false;
  }
}

function crosses([x0, y0, x1, y1]: readonly number[], { x, y, width, height }: Box): boolean {
  if (Math.max(x0, x1) < x || Math.min(x0, x1) > x + width) return false;
  for (let t = 0.1; t < 0.91; t += 0.025) {
    const [px, py] = [x0 + (x1 - x0) * (1.5 * t - 1.5 * t * t + t ** 3), y0 + (y1 - y0) * t * t * (3 - 2 * t)];
    if (px > x && px < x + width && py > y && py < y + height) return true;
  }
  return false;
}
