import { existingPort, storedValue } from "../../document/ports.ts";
import { existingNodeNamed } from "../../document/queries.ts";
import type { EditorApi } from "../../plugins/editor-plugin.ts";
import { callWorker } from "../engine/client.ts";
import { sub } from "../state/atoms.ts";
import { currentStore, documentAtom, revisionAtom } from "../state/document.ts";
import { setProperty } from "../state/editing.ts";
import { setStatus } from "../state/notices.ts";
import { registry } from "../state/registry.ts";
import { selectedNodes, selectionAtom } from "../state/selection.ts";

const named = (name: string) => existingNodeNamed(currentStore(), name);

export const editorApi: EditorApi = {
  nodes: () => currentStore().nodes.map(({ name, type }) => ({ name, type })),
  selectedNodes: () => selectedNodes().map(({ name }) => name),
  getValue: (node, property) => storedValue(named(node), existingPort(named(node), registry, property)),
  setValue: (node, property, value) => setProperty({ node: named(node).id, property }, value),
  runScript: (source) => callWorker("Run script", "runScript", source, "", false),
  setStatus,
  subscribe(listener) {
    const stops = [documentAtom, revisionAtom, selectionAtom].map((source) => sub(source, listener));
    return () => {
      for (const stop of stops) stop();
    };
  },
};
