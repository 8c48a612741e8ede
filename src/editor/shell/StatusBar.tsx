import { atom, useAtomValue } from "jotai";
import { plural } from "../../text/format.ts";
import { goToNode } from "../canvas/camera.ts";
import { formatKeys } from "../commands/command.ts";
import { stop } from "../engine/client.ts";
import { activityAtom, profileAtom, reportsAtom } from "../engine/results.ts";
import { isUpdatingAtom } from "../engine/updates.ts";
import { formatTime } from "../profiler/heat.ts";
import { get } from "../state/atoms.ts";
import { statusAtom } from "../state/notices.ts";
import { isSafeAtom } from "../storage/autosave.ts";
import { storageProblemAtom } from "../storage/database.ts";
import { saveToFile } from "../storage/documents.ts";
import { trustScripts, untrustedNodesAtom } from "../storage/trust.ts";
import { openDialog } from "../ui/overlays.ts";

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
          <button type="button" className="small" onClick={() => stop()}>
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

export function Banners() {
  const untrusted = useAtomValue(untrustedNodesAtom).length;
  const problem = useAtomValue(storageProblemAtom);
  return (
    <>
      {untrusted > 0 && (
        <div className="banner" role="alert">
          <span>
            {plural(untrusted, "script")} from elsewhere {untrusted === 1 ? "has" : "have"} not run. Everything else
            works meanwhile.
          </span>
          <button type="button" onClick={() => openDialog("TrustDialog")}>
            Read first
          </button>
          <button type="button" onClick={trustScripts}>
            Run scripts
          </button>
        </div>
      )}
      {problem && (
        <div className="banner" role="alert">
          <span>{problem} Your work is not being autosaved.</span>
          <button type="button" onClick={saveToFile}>
            Save to a file
          </button>
        </div>
      )}
    </>
  );
}
