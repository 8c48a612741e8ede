import { Mesh } from "../data/mesh.ts";
import { portsOf } from "../document/ports.ts";
import { mainPortOf } from "../document/queries.ts";
import { NodeError, notInstalled } from "../pipeline/node-error.ts";
import { argumentsOf } from "../pipeline/node-values.ts";
import { nodeForFile } from "../plugins/mesh-files.ts";
import { checkValue, type Value } from "../plugins/property-types.ts";
import type { Evaluation } from "./scene.ts";

/** Writes a node's mesh with the writer that the file's name calls for, at its default settings. */
export function exportMesh({ store, pipeline }: Evaluation, id: string, file: string): void {
  const node = store.existingNode(id);
  const writer = nodeForFile(store.registry, "writer", file);
  if (!portsOf(node, store.registry).definition) throw new NodeError(node, notInstalled(node));
  const port = mainPortOf(store, id);
  const mesh = port && pipeline.read(port);
  if (!(mesh instanceof Mesh)) throw new Error(`${node.name} has no mesh to export. Choose a node with a mesh output.`);
  if (mesh.pointCount + mesh.primitives.length === 0)
    pipeline.contextOf(id).warn(`${node.name} gives an empty mesh, so ${file} holds nothing.`);
  const ports = portsOf({ ...node, type: writer.name, values: {}, wires: {}, ports: undefined }, store.registry);
  const given: Record<string, Value> = { input_mesh: mesh, file };
  const checked = new Map(
    [...ports.inputs].map(([name, { spec }]) => [name, checkValue(name, spec, given[name] ?? spec.default)]),
  );
  writer.actions?.write.run(argumentsOf(ports, checked), pipeline.contextOf(id));
}
