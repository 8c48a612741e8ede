import { useAtomValue } from "jotai";
import { Pause, Play, SkipBack } from "lucide-react";
import { runCommand } from "../commands/command.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { clockAtom, commitPlayhead, isPlayingAtom, previewFrame, TIME_COMMANDS } from "./playback.ts";

/** Shows while the document has a TimeSource. */
export function Timeline() {
  const clock = useAtomValue(clockAtom);
  const isPlaying = useAtomValue(isPlayingAtom);
  if (!clock) return null;
  const { first, last, frame, rate } = clock;
  return (
    <section className="timeline" aria-label="Timeline">
      <IconButton icon={SkipBack} label="First frame" onClick={() => runCommand(TIME_COMMANDS.rewind)} />
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? "Pause" : "Play"}
        keys="Space"
        onClick={() => runCommand(TIME_COMMANDS.play)}
      />
      <span className="quiet">{first}</span>
      <input
        type="range"
        aria-label="Frame"
        min={first}
        max={last}
        value={frame}
        onChange={({ target }) => previewFrame(target.valueAsNumber)}
        onPointerDown={commitPlayhead}
        onPointerUp={commitPlayhead}
        onKeyUp={commitPlayhead}
      />
      <span className="quiet">{last}</span>
      <span className="timeline-now">
        Frame {frame} · {(frame / rate).toFixed(2)} s
      </span>
    </section>
  );
}
