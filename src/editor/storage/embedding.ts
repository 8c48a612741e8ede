import { setValue } from "../../document/edits.ts";
import type { NamedBytes } from "../../document/embedded-files.ts";
import { embedTogether } from "../../document/embedded-files.ts";
import type { PortRef } from "../../document/records.ts";
import type { DocumentStore } from "../../document/store.ts";
import { companionsOf, extensionsOf } from "../../plugins/mesh-files.ts";
import { currentStore } from "../state/document.ts";
import { edit } from "../state/editing.ts";
import { registry } from "../state/registry.ts";
import { bytesOf, chooseFiles } from "../ui/transfer.ts";

/** Files that come along with a mesh. A glTF's buffers are carried; materials and textures have no use here. */
const BUFFER = /\.bin$/i;

const UNUSED = /\.(mtl|png|jpe?g|webp|ktx2)$/i;

export const isMeshFile = ({ name }: NamedBytes) => !BUFFER.test(name) && !UNUSED.test(name);

export const readFiles = (files: readonly File[]) =>
  Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) })));

export function embedFor(
  store: DocumentStore,
  reader: string,
  file: NamedBytes,
  others: readonly NamedBytes[],
): string {
  const wanted = companionsOf(registry.lookup(reader), file.bytes).map((path) => path.split("/").at(-1));
  return embedTogether(
    store,
    file,
    others.filter(({ name }) => wanted.includes(name)),
  );
}

export async function chooseFileFor(port: PortRef): Promise<void> {
  const extensions = extensionsOf(registry.lookup(currentStore().existingNode(port.node).type));
  const hasBuffers = extensions.includes("gltf");
  const loaded = await readFiles(await chooseFiles(hasBuffers ? [...extensions, "bin"] : extensions, hasBuffers));
  const main = loaded.find(({ name }) => !BUFFER.test(name)) ?? loaded[0];
  if (main)
    edit(`Choose ${main.name}`, (store) =>
      setValue(store, port, embedFor(store, store.existingNode(port.node).type, main, loaded)),
    );
}
