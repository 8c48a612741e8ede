import { atom, useAtomValue } from "jotai";
import { lazy } from "react";
import { NodeProblem, TimeBadge } from "../profiler/TimeBadge.tsx";
import { nodeAtom } from "../state/document.ts";
import { activeIdAtom } from "../state/selection.ts";
import { ScriptTools } from "./ScriptTools.tsx";
import { hasScript, openScriptAtom } from "./script-state.ts";

const ScriptEditor = lazy(async () => ({ default: (await import("./ScriptEditor.tsx")).ScriptEditor }));

/** The selected node if it has a script, else the one whose script was open last. */
export const scriptedNodeAtom = atom((read) =>
  [read(activeIdAtom), read(openScriptAtom)].map((id) => read(nodeAtom(id ?? ""))).find(hasScript),
);

export function CodePanel() {
  const node = useAtomValue(scriptedNodeAtom);
  if (!node) return <p className="empty">Select a script node to edit its code here.</p>;
  return (
    <div className="panel code-panel">
      <div className="panel-bar">
        <strong>{node.name}</strong>
        <TimeBadge id={node.id} />
        <span className="spacer" />
        <ScriptTools id={node.id} />
      </div>
      <div className="panel-body">
        <ScriptEditor id={node.id} />
      </div>
      <NodeProblem id={node.id} />
    </div>
  );
}
