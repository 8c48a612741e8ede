import { atom } from "jotai";
import { drawnAtom } from "../engine/results.ts";
import { shownReportAtom } from "../profiler/heat.ts";
import { shownIdAtom } from "../state/document.ts";
import type { Stage } from "./stage.ts";

/** Undefined while the viewport is closed or loading, and where there is no WebGL. */
export const stageAtom = atom<Stage | undefined>(undefined);
/** Whether a press would take hold of the gizmo, so that tools leave it alone. */
export const isOverGizmoAtom = atom(false);

/** True while the shown node has an error. The viewport then keeps its last picture, dimmed. */
export const isOutdatedAtom = atom(
  (read) => read(drawnAtom).length === 0 && read(shownReportAtom(read(shownIdAtom) ?? ""))?.error !== undefined,
);
