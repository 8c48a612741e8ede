import { updateNode } from "../../document/edits.ts";
import { frameBoxes } from "../graph/camera.ts";
import { boxByIdAtom, boxesAtom, unionOf, type Wire, wiresAtom } from "../graph/graph-model.ts";
import { get } from "../state/atoms.ts";
import { edit, labelFor } from "../state/editing.ts";
import { selectedIds } from "../state/selection.ts";

/** Arranges the selected nodes, or with fewer than two selected all of them, from left to right. */
export async function autoLayout(): Promise<void> {
  const dagre = await import("@dagrejs/dagre");
  const selected = new Set(selectedIds());
  const wired = get(boxesAtom).filter(({ layout }) => layout?.look === "node" || layout?.look === "dot");
  const boxes = selected.size > 1 ? wired.filter(({ id }) => selected.has(id)) : wired;
  const graph = new dagre.graphlib.Graph().setGraph({ rankdir: "LR", nodesep: 36, ranksep: 64 });
  for (const { id, width, height } of boxes) graph.setNode(id, { width, height });
  const wires = get(wiresAtom).filter(({ fromBox, toBox }) => graph.hasNode(fromBox) && graph.hasNode(toBox));
  for (const { fromBox, toBox } of wires) graph.setEdge(fromBox, toBox, {});
  try {
    dagre.layout(graph, { constraints: inPortOrder(wires) });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Error("This chain is too long to arrange at once. Select a part of it, or group it first.");
  }
  const corner = unionOf(boxes);
  edit(
    labelFor(
      "Arrange",
      boxes.map(({ id }) => id),
    ),
    (store) => {
      for (const { id, width, height } of boxes) {
        const { x = 0, y = 0 } = graph.node(id);
        updateNode(store, id, {
          position: [Math.round(corner.x + x - width / 2), Math.round(corner.y + y - height / 2)],
        });
      }
    },
  );
  if (selected.size < 2) queueMicrotask(frameBoxes);
}

/** Puts the nodes that feed one node in the order of its ports. Dagre needs these free of cycles, so the first node to ask wins. */
function inPortOrder(wires: readonly Wire[]): { left: string; right: string }[] {
  const byId = get(boxByIdAtom);
  const heightOf = ({ toBox, input }: Wire) => byId.get(toBox)?.inputs.get(input.property) ?? 0;
  const feeders = new Map<string, string[]>();
  for (const { fromBox, toBox } of wires.toSorted((a, b) => heightOf(a) - heightOf(b)))
    feeders.set(toBox, [...(feeders.get(toBox) ?? []), fromBox]);
  const lists = [...feeders.values()].filter((list) => list.length > 1);
  const places = new Map(Array.from(new Set(lists.flat()), (id, place) => [id, place]));
  return lists
    .flatMap((list) => list.slice(1).map((right, i) => ({ left: list[i], right })))
    .filter(({ left, right }) => Number(places.get(left)) < Number(places.get(right)));
}
