import { atom, useAtomValue } from "jotai";
import { portsOf } from "../../document/ports.ts";
import { goToNode } from "../canvas/camera.ts";
import { stop } from "../engine/client.ts";
import { heldAtom, release } from "../engine/holds.ts";
import { runningIdAtom } from "../engine/results.ts";
import { family } from "../state/atoms.ts";
import { documentAtom, nameOf, nodeAtom } from "../state/document.ts";
import { registry } from "../state/registry.ts";
import { hoverProps, openDialog } from "../ui/overlays.ts";
import { formatTime, heatLabelAtom, heatLevelAtom, heatModeAtom, shownReportAtom } from "./heat.ts";
import { differenceAtom } from "./measuring.ts";
import { NodeDetails } from "./NodeDetails.tsx";

const holdAtom = family((id) => atom((read) => read(heldAtom).get(id)));

const hasOutputsAtom = family((id) =>
  atom((read) => {
    const node = read(nodeAtom(id));
    return node && (node.ports !== undefined || portsOf(node, registry).outputs.size > 0);
  }),
);
/** A group runs while anything inside it does. */
const isRunningAtom = family((id) =>
  atom((read) => {
    const { store } = read(documentAtom);
    let node = store.node(read(runningIdAtom));
    while (node && node.id !== id) node = store.node(node.parent);
    return node !== undefined;
  }),
);

/** A node's time, heat-coloured, and what became of it in the last update. */
export function TimeBadge({ id }: { id: string }) {
  const report = useAtomValue(shownReportAtom(id));
  const level = useAtomValue(heatLevelAtom(id));
  const label = useAtomValue(heatLabelAtom(id));
  const hold = useAtomValue(holdAtom(id));
  const isRunning = useAtomValue(isRunningAtom(id));
  const isOff = useAtomValue(heatModeAtom) === "off";
  const state = isRunning ? "running" : (hold ?? report?.state ?? "not needed");
  const isRoutine = state === "ran" || state === "cached" || state === "not needed";
  // Such a node, like a TimeSource, only holds values.
  const isIdleByNature = !useAtomValue(hasOutputsAtom(id)) && state === "not needed";
  const blocker = state === "blocked" && report?.error?.node;
  return (
    <span className="timing" data-state={state} {...hoverProps(() => <NodeDetails id={id} />)}>
      {label && !isRunning && !hold && (
        <span className="badge" data-heat={level}>
          {label}
        </span>
      )}
      {!isOff && !isRunning && <Difference id={id} />}
      {isRunning && <span className="spinner" />}
      {!(isOff && isRoutine) && !isIdleByNature && !blocker && <span className="state">{state}</span>}
      {blocker && (
        <button
          type="button"
          className="link nodrag"
          onClick={(event) => {
            event.stopPropagation();
            goToNode(blocker);
          }}
        >
          blocked by {nameOf(blocker)}
        </button>
      )}
      {isRunning && (
        <button type="button" className="small nodrag" onClick={() => stop()}>
          Stop
        </button>
      )}
      {state === "suspended" && (
        <button type="button" className="small nodrag" onClick={() => release([id])}>
          Resume
        </button>
      )}
      {state === "untrusted" && (
        <button type="button" className="small nodrag" onClick={() => openDialog("TrustDialog")}>
          Review
        </button>
      )}
    </span>
  );
}

export function Difference({ id }: { id: string }) {
  const compared = useAtomValue(differenceAtom(id));
  if (!compared) return null;
  const { difference, isNoise } = compared;
  const amount = `${difference < 0 ? "−" : "+"}${formatTime(Math.abs(difference))}`;
  return (
    <span
      className="difference"
      data-verdict={isNoise ? "noise" : difference < 0 ? "faster" : "slower"}
      title={`${amount} against the baseline`}
    >
      {isNoise ? "≈ noise" : amount}
    </span>
  );
}

/** What a node shows when the canvas is too far out to read it. */
export function FarLabel({ id, name }: { id: string; name: string }) {
  const isFailed = useAtomValue(shownReportAtom(id))?.state === "failed";
  const label = useAtomValue(heatLabelAtom(id));
  return (
    <div className="far-label" aria-hidden data-heat={useAtomValue(heatLevelAtom(id))} data-failed={isFailed}>
      <span>{name}</span>
      <strong>{isFailed ? "failed" : label}</strong>
    </div>
  );
}

/** A node's error or remark, hung below it so that its size stays the same. */
export function NodeProblem({ id }: { id: string }) {
  const report = useAtomValue(shownReportAtom(id));
  const hold = useAtomValue(holdAtom(id));
  const isRunning = useAtomValue(isRunningAtom(id));
  if (report?.state !== "failed" || !report.error || hold || isRunning)
    return report?.note ? <p className="node-note">{report.note}</p> : null;
  const { node, message } = report.error;
  return <p className="node-error nodrag">{node === id ? message : `${nameOf(node)}: ${message}`}</p>;
}
