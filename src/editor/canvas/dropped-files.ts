import { addNode, embedTogether, type NamedBytes, renameNode, setValue, showNode } from "../../document/edits.ts";
import { DOCUMENT_EXTENSION } from "../../document/file-format.ts";
import type { PortRef } from "../../document/records.ts";
import type { DocumentStore } from "../../document/store.ts";
import { companionsOf, extensionsOf, fileTypesFor, nodeForFile } from "../../plugins/mesh-files.ts";
import { get } from "../state/atoms.ts";
import { currentStore } from "../state/document.ts";
import { edit } from "../state/editing.ts";
import { registry } from "../state/registry.ts";
import { currentGroupAtom, select } from "../state/selection.ts";
import { openFile } from "../storage/documents.ts";
import { bytesOf, chooseFiles } from "../storage/transfer.ts";
import type { Point } from "../ui/overlays.ts";
import { dropPoint, toGraph } from "./camera.ts";

/** Files that come along with a mesh. A glTF's buffers are carried; materials and textures have no use here. */
const BUFFER = /\.bin$/i;
const UNUSED = /\.(mtl|png|jpe?g|webp|ktx2)$/i;

const load = (files: readonly File[]) =>
  Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) })));

function embed(store: DocumentStore, reader: string, file: NamedBytes, others: readonly NamedBytes[]): string {
  const wanted = companionsOf(registry.lookup(reader), file.bytes).map((path) => path.split("/").at(-1));
  return embedTogether(
    store,
    file,
    others.filter(({ name }) => wanted.includes(name)),
  );
}

/** Opens a document, or adds a reader for each mesh file. The document then carries those files. */
export async function acceptFiles(files: readonly File[], at: Point = dropPoint()): Promise<void> {
  const saved = files.find(({ name }) => name.toLowerCase().endsWith(DOCUMENT_EXTENSION));
  if (saved || files.length === 0) return saved && openFile(saved);
  const loaded = await load(files);

  const meshes = loaded.filter(({ name }) => !BUFFER.test(name) && !UNUSED.test(name));
  const [x, y] = toGraph(at);
  const ids = edit(`Import ${files[0].name}`, (store) =>
    (meshes.length ? meshes : loaded).map((file, i) => {
      const reader = nodeForFile(registry, "reader", file.name, file.bytes);
      const id = addNode(store, reader.name, { parent: get(currentGroupAtom), position: [x, y + 140 * i] });
      setValue(store, { node: id, property: "file" }, embed(store, reader.name, file, loaded));
      renameNode(store, id, file.name);
      showNode(store, id);
      return id;
    }),
  );
  if (ids) select(ids);
}

export async function importMeshes(): Promise<void> {
  await acceptFiles(
    await chooseFiles([...fileTypesFor(registry, "reader").flatMap(({ extensions }) => extensions), "bin"], true),
  );
}

export async function chooseFileFor(port: PortRef): Promise<void> {
  const extensions = extensionsOf(registry.lookup(currentStore().existingNode(port.node).type));
  const hasBuffers = extensions.includes("gltf");
  const loaded = await load(await chooseFiles(hasBuffers ? [...extensions, "bin"] : extensions, hasBuffers));
  const main = loaded.find(({ name }) => !BUFFER.test(name)) ?? loaded[0];
  if (main)
    edit(`Choose ${main.name}`, (store) =>
      setValue(store, port, embed(store, store.existingNode(port.node).type, main, loaded)),
    );
}
