import { atom, useAtomValue } from "jotai";
import { plural } from "../../text/format.ts";
import { formatKeys } from "../commands/command.ts";
import { stopWorker } from "../engine/client.ts";
import { activityAtom, profileAtom, reportsAtom } from "../engine/results.ts";
import { isUpdatingAtom } from "../engine/updates.ts";
import { goToNode } from "../graph/camera.ts";
import { formatTime } from "../profiler/heat.ts";
import { get } from "../state/atoms.ts";
import { statusAtom } from "../state/notices.ts";
import { isSafeAtom } from "../storage/autosave.ts";
import { storageProblemAtom } from "../storage/database.ts";

const failedAtom = atom((read) => [...read(reportsAtom)].flatMap(([id, { state }]) => (state === "failed" ? id : [])));
const failedCountAtom = atom((read) => read(failedAtom).length);

export function StatusBar() {
  const activity = useAtomValue(activityAtom);
  const profile = useAtomValue(profileAtom);
  const failedCount = useAtomValue(failedCountAtom);
  const [isSafe, problem] = [useAtomValue(isSafeAtom), useAtomValue(storageProblemAtom)];
  return (
    <footer className="status-bar" data-updating={useAtomValue(isUpdatingAtom)}>
      {activity && (
        <span className="activity">
          <span className="spinner" role="progressbar" aria-label={activity.label} />
          {activity.label}… {activity.seconds.toFixed(1)} s
          <button type="button" className="small" onClick={() => stopWorker()}>
            Stop
          </button>
        </span>
      )}
      <span className="status-text" role="status">
        {useAtomValue(statusAtom) ||
          `Tab adds a node · ${formatKeys("Mod+K")} finds any command · ? lists the shortcuts`}
      </span>
      {failedCount > 0 && (
        <button type="button" className="link problem" onClick={() => goToNode(get(failedAtom)[0])}>
          {plural(failedCount, "node")} failed
        </button>
      )}
      {profile && <span>Last update {formatTime(profile.end - profile.start)}</span>}
      <span>{problem ? "Not autosaved" : isSafe ? "Autosaved" : "Saving…"}</span>
    </footer>
  );
}
