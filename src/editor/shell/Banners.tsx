import { useAtomValue } from "jotai";
import { plural } from "../../text/format.ts";
import { storageProblemAtom } from "../storage/database.ts";
import { saveToFile } from "../storage/documents.ts";
import { trustScripts, untrustedNodesAtom } from "../storage/trust.ts";
import { openDialog } from "../ui/overlays.ts";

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
