import { useAtom, useAtomValue } from "jotai";
import { Flame } from "lucide-react";
import { CommandButton } from "../commands/CommandButton.tsx";
import { HEAT_MODES, type HeatMode, heatModeAtom, LEVEL_STARTS, legendAtom } from "./heat.ts";
import { slowestCommand } from "./profile-commands.ts";

export function HeatLegend() {
  const [mode, setMode] = useAtom(heatModeAtom);
  const starts = useAtomValue(legendAtom);
  return (
    <div className="toolbar heat-legend">
      <select aria-label="Heat shows" value={mode} onChange={({ target }) => setMode(target.value as HeatMode)}>
        {Object.entries(HEAT_MODES).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      {mode !== "off" && (
        <span className="heat-scale">
          0
          {LEVEL_STARTS.map((start, level) => (
            <i key={start} data-heat={level} title={level ? `From ${starts[level]}` : `Under ${starts[1]}`} />
          ))}
          {starts.at(-1)}
        </span>
      )}
      <CommandButton icon={Flame} command={slowestCommand} />
    </div>
  );
}
