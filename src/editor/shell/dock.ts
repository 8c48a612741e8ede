import type { DockviewApi, SerializedDockview } from "dockview-react";
import { componentsOf, labelOf } from "../plugins/components.ts";
import { recall, remember, set } from "../state/atoms.ts";
import { panelOpenerAtom } from "../ui/overlays.ts";

type Place = Parameters<DockviewApi["addPanel"]>[0]["position"];

const LAYOUT_KEY = "layout";
/** Panels that open beside these, where those are open. All others join the inspector. */
const NEIGHBOURS = new Map(
  ["ConsolePanel", "LogPanel", "SpreadsheetPanel", "ProfilerPanel"].map((name) => [name, "ProfilerPanel"]),
);

let dock: DockviewApi | undefined;

function add(name: string, position?: Place, inactive = false) {
  const factory = componentsOf("panel").find((panel) => panel.name === name);
  return factory && dock?.addPanel({ id: name, component: "plugin", title: labelOf(factory), position, inactive });
}

function open(name: string): void {
  const neighbour = dock?.getPanel(NEIGHBOURS.get(name) ?? "InspectorPanel");
  const isMain = name === "CanvasPanel" || name === "ViewportPanel";
  if (dock?.hasMaximizedGroup()) dock.exitMaximizedGroup();
  (
    dock?.getPanel(name) ?? add(name, neighbour && !isMain ? { referencePanel: neighbour } : { direction: "right" })
  )?.api.setActive();
}

export function resetLayout(): void {
  if (!dock) return;
  dock.clear();
  const canvas = add("CanvasPanel");
  const viewport = add("ViewportPanel", { direction: "right" });
  const inspector = add("InspectorPanel", { referencePanel: "ViewportPanel", direction: "below" });
  const profiler = add("ProfilerPanel", { referencePanel: "CanvasPanel", direction: "below" });
  for (const name of ["SpreadsheetPanel", "LogPanel", "ConsolePanel"])
    add(name, { referencePanel: "ProfilerPanel" }, true);
  for (const name of ["CodePanel", "HistoryPanel"]) add(name, { referencePanel: "InspectorPanel" }, true);
  viewport?.api.setSize({ width: Math.round(0.35 * dock.width) });
  inspector?.api.setSize({ height: Math.round(0.4 * dock.height) });
  profiler?.api.setSize({ height: Math.round(Math.max(190, 0.28 * dock.height)) });
  canvas?.api.setActive();
}

export function closePanel(): void {
  dock?.activePanel?.api.close();
}

export function toggleMaximized(): void {
  if (dock?.hasMaximizedGroup()) dock.exitMaximizedGroup();
  else dock?.activePanel?.api.maximize();
}

/** Brings back the layout that the user left, and remembers it from now on. */
export function adoptDock(api: DockviewApi): void {
  dock = api;
  const stored = recall<SerializedDockview>(LAYOUT_KEY);
  try {
    if (stored) api.fromJSON(stored);
  } catch {
    // A damaged layout is no loss: the usual one follows.
  }
  if (api.panels.length === 0) resetLayout();
  api.onDidLayoutChange(() => remember(LAYOUT_KEY, api.toJSON()));
  set(panelOpenerAtom, { open });
}
