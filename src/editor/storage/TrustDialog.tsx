import { useAtomValue } from "jotai";
import type { ComponentProps } from "../../plugins/editor-plugin.ts";
import { scriptsOf } from "../../scripting/trust.ts";
import { registry } from "../state/registry.ts";
import { trustScripts, untrustedNodesAtom } from "./trust.ts";

export function TrustDialog({ close }: ComponentProps) {
  const nodes = useAtomValue(untrustedNodesAtom);
  const agree = () => {
    trustScripts();
    close?.();
  };
  return (
    <div className="form">
      <p>
        A script can read this document, keep the engine busy and offer downloads. It cannot reach other sites, your
        files or your other documents.
      </p>
      {nodes.map((node) => (
        <label key={node.id}>
          {node.name}
          <textarea
            className="code-text"
            readOnly
            rows={10}
            value={scriptsOf(node, registry)
              .map((text) => text ?? "Its text comes along a wire. Follow the wire to read it.")
              .join("\n")}
          />
        </label>
      ))}
      <div className="buttons">
        <button type="button" data-autofocus onClick={close}>
          Not now
        </button>
        <button type="button" className="primary" onClick={agree}>
          Run scripts
        </button>
      </div>
    </div>
  );
}
