import { useAtomValue } from "jotai";
import { holdAtom } from "../engine/holds.ts";
import { isRunningAtom } from "../engine/results.ts";
import { nameOf } from "../state/document.ts";
import { shownReportAtom } from "./heat.ts";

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
