import { atom, useAtomValue } from "jotai";
import { useMemo } from "react";
import type { NodeRecord } from "../../document/records.ts";
import { set } from "../state/atoms.ts";
import { rename } from "../state/editing.ts";
import { registry } from "../state/registry.ts";
import { EditableText } from "../ui/EditableText.tsx";
import { renamingAtom } from "./node-commands.ts";

export function NodeName({ node: { id, name, type } }: { node: NodeRecord }) {
  const isRenaming = useAtomValue(useMemo(() => atom((read) => read(renamingAtom) === id), [id]));
  if (!isRenaming) {
    return (
      <span className="node-name" title={`${type}: ${registry.lookup(type)?.description ?? "not installed"}`}>
        {name}
      </span>
    );
  }
  return (
    <EditableText
      label="Node name"
      className="node-name"
      value={name}
      isFocused
      onCommit={(text) => rename(id, text)}
      onDone={() => set(renamingAtom, undefined)}
    />
  );
}
