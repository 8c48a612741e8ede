import { withMembers } from "./edits.ts";
import { carryFiles, filesInUse } from "./embedded-files.ts";
import type { DocumentRecord, NodeRecord } from "./records.ts";
import type { DocumentStore } from "./store.ts";

const filterWires = (node: NodeRecord, keep: (source: string) => boolean) =>
  Object.fromEntries(Object.entries(node.wires).filter(([, source]) => keep(source.node)));

/** Nodes, with their members and the files that they read, as records that stand by themselves. */
export function extractNodes(store: DocumentStore, ids: Iterable<string>): DocumentRecord[] {
  const taken = withMembers(store, ids);
  const nodes = Array.from(taken, (id): NodeRecord => {
    const node = store.existingNode(id);
    const parent = taken.has(node.parent ?? "") ? node.parent : undefined;
    return { ...node, parent, wires: filterWires(node, (source) => taken.has(source)) };
  });
  return [...nodes, ...filesInUse([...nodes, ...store.records.filter((record) => record.kind === "file")])];
}

/** Adds copies of nodes to the group `parent`, with their top left corner at `corner`. Maps old ids to new ones. */
export function insertNodes(
  store: DocumentStore,
  records: readonly DocumentRecord[],
  parent: string | undefined,
  corner: readonly [number, number],
): Map<string, string> {
  const nodes = records.filter((record) => record.kind === "node");
  const newIds = new Map(nodes.map(({ id }) => [id, store.freshId()]));
  const newFiles = carryFiles(store, records);
  const top = nodes.filter((node) => node.parent === undefined);
  const [dx, dy] = corner.map(
    (start, axis) => start - top.reduce((least, node) => Math.min(least, node.position[axis]), Infinity),
  );
  for (const node of nodes) {
    const wires = Object.entries(filterWires(node, (source) => newIds.has(source)));
    store.put({
      ...node,
      id: newIds.get(node.id) ?? node.id,
      name: store.freshName(node.name),
      parent: node.parent === undefined ? parent : newIds.get(node.parent),
      position: [node.position[0] + dx, node.position[1] + dy],
      values: Object.fromEntries(
        Object.entries(node.values).map(([name, value]) => [name, newFiles.get(value) ?? value]),
      ),
      wires: Object.fromEntries(
        wires.map(([name, source]) => [name, { ...source, node: newIds.get(source.node) ?? "" }]),
      ),
    });
  }
  return newIds;
}
