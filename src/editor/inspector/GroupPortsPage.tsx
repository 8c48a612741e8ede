import { useAtomValue } from "jotai";
import { X } from "lucide-react";
import { removeGroupPort, renameGroupPort } from "../../document/groups.ts";
import type { ComponentProps } from "../../plugins/editor-plugin.ts";
import { nodeAtom } from "../state/document.ts";
import { edit } from "../state/editing.ts";
import { EditableText } from "../ui/EditableText.tsx";
import { IconButton } from "../ui/IconButton.tsx";

export function GroupPortsPage({ node }: ComponentProps) {
  const group = useAtomValue(nodeAtom(node?.id ?? ""));
  return (
    <>
      <h2>Ports</h2>
      {group?.ports?.map(({ name, side, type }) => {
        const port = { node: group.id, property: name };
        return (
          <div key={name} className="property">
            <span className="port-label">
              {type} {side}
            </span>
            <span className="control">
              <EditableText
                label={`Name of the port ${name}`}
                value={name}
                onCommit={(text) => edit("Rename port", (store) => renameGroupPort(store, port, text.trim()))}
              />
            </span>
            <IconButton
              icon={X}
              label={`Remove the port ${name}`}
              onClick={() => edit("Remove port", (store) => removeGroupPort(store, port))}
            />
          </div>
        );
      })}
      <p className="quiet">To add one, enter the group and wire “new port”, or expose a member's property here.</p>
    </>
  );
}
