import { type Edge, type Node, Position } from "@xyflow/react";
import { atom } from "jotai";
import { isOverviewAtom } from "../graph/camera.ts";
import { type Box, boxesAtom, type Wire, wiresAtom } from "../graph/graph-model.ts";
import { selectedWiresAtom, selectionAtom } from "../state/selection.ts";

// React Flow is only a view of the document: what follows is derived from it, and kept as stable objects.

export type WireEdge = Edge<{ wire: Wire }>;

const HANDLE_SIZE = 12;
const NO_DATA = {};
const NOTHING: never[] = [];

const flowNodes = new WeakMap<Box, Node>();
let flowEdges = new Map<string, WireEdge>();

function toFlowNode(box: Box, selected: boolean): Node {
  const known = flowNodes.get(box);
  if (known?.selected === selected) return known;
  const { id, x, y, width, height, layout } = box;
  const handles = (heights: Box["inputs"], type: "source" | "target") =>
    Array.from(heights, ([name, middle]) => ({
      id: name,
      type,
      width: HANDLE_SIZE,
      height: HANDLE_SIZE,
      y: middle - HANDLE_SIZE / 2,
      x: (type === "source" ? width : 0) - HANDLE_SIZE / 2,
      position: type === "source" ? Position.Right : Position.Left,
    }));
  const isFrame = layout?.look === "frame";
  const node: Node = {
    id,
    width,
    height,
    selected,
    position: { x, y },
    measured: { width, height },
    data: NO_DATA,
    ...(layout ? { type: "node" } : { type: "side", draggable: false, selectable: false }),
    className: isFrame ? "is-frame" : undefined,
    zIndex: isFrame ? -1 : selected ? 2 : 1,
    handles: [...handles(box.inputs, "target"), ...handles(box.outputs, "source")],
  };
  flowNodes.set(box, node);
  return node;
}

export const flowNodesAtom = atom((read) => {
  if (read(isOverviewAtom)) return NOTHING;
  const selected = new Set(read(selectionAtom));
  return read(boxesAtom).map((box) => toFlowNode(box, selected.has(box.id)));
});

export const flowEdgesAtom = atom((read) => {
  if (read(isOverviewAtom)) return NOTHING;
  const chosen = new Set(read(selectedWiresAtom));
  const edges = read(wiresAtom).map((wire): WireEdge => {
    const { id, fromBox: source, output: sourceHandle, toBox: target } = wire;
    const selected = chosen.has(id);
    const known = flowEdges.get(id);
    const isSame = known?.source === source && known.sourceHandle === sourceHandle && known.target === target;
    if (isSame && known.selected === selected && known.data?.wire.type === wire.type) return known;
    return {
      id,
      type: "wire",
      source,
      sourceHandle,
      target,
      targetHandle: wire.input.property,
      selected,
      data: { wire },
      reconnectable: "target",
    };
  });
  flowEdges = new Map(edges.map((edge) => [edge.id, edge]));
  return edges;
});
