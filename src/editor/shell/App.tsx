import { DockviewReact, type IDockviewPanelProps } from "dockview-react";
import { Activity, useCallback, useEffect, useState, useSyncExternalStore } from "react";
import { componentsOf } from "../plugins/components.ts";
import { PluginView } from "../plugins/PluginView.tsx";
import { Timeline } from "../timeline/Timeline.tsx";
import { Boundary } from "../ui/Boundary.tsx";
import { Banners } from "./Banners.tsx";
import { adoptDock } from "./dock.ts";
import { Overlays } from "./Overlays.tsx";
import { PanelTab } from "./PanelTab.tsx";
import { StatusBar } from "./StatusBar.tsx";
import { TopBar } from "./TopBar.tsx";

const THEME = { name: "meshloom", className: "dockview-theme-dark dock-theme" };
const COMPONENTS = { plugin: DockedPanel };

let noteMounted = () => {};
/** The panels of the layout all mount together, a render later than the dock itself. */
export const panelsMounted = new Promise<void>((resolve) => {
  noteMounted = resolve;
});

export function App() {
  return (
    <>
      <TopBar />
      <Banners />
      <main>
        <DockviewReact
          theme={THEME}
          components={COMPONENTS}
          defaultTabComponent={PanelTab}
          onReady={({ api }) => adoptDock(api)}
        />
      </main>
      <Boundary name="The timeline">
        <Timeline />
      </Boundary>
      <StatusBar />
      <Overlays />
    </>
  );
}

/** A panel behind another keeps its state, and costs nothing until it comes to the front. */
function DockedPanel({ api }: IDockviewPanelProps) {
  const subscribe = useCallback(
    (notify: () => void) => {
      const subscription = api.onDidVisibilityChange(notify);
      return () => subscription.dispose();
    },
    [api],
  );
  const isVisible = useSyncExternalStore(subscribe, () => api.isVisible);
  const [wasSeen, setWasSeen] = useState(isVisible);
  useEffect(() => noteMounted(), []);
  if (isVisible && !wasSeen) setWasSeen(true);
  if (!wasSeen) return null;
  const factory = componentsOf("panel").find(({ name }) => name === api.id);
  return (
    <Activity mode={isVisible ? "visible" : "hidden"}>
      <div className="docked" data-scope="other" tabIndex={-1}>
        {factory ? <PluginView factory={factory} /> : <p className="empty">The plugin {api.id} is not loaded.</p>}
      </div>
    </Activity>
  );
}
