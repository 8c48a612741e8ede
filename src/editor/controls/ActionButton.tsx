import { callWorker, inBackground } from "../engine/client.ts";

export function ActionButton({ node, action, label }: { node: string; action: string; label: string }) {
  return (
    <button
      type="button"
      className="node-action nodrag"
      onClick={() => inBackground(callWorker(label, "runNodeAction", node, action))}
    >
      {label}
    </button>
  );
}
