import { useEffect, useState } from "react";
import type { ComponentProps } from "../../plugins/editor-plugin.ts";
import { plural } from "../../text/format.ts";
import { reportingErrors } from "../state/notices.ts";
import { isClaimed } from "./claim.ts";
import { forgetDocument, type StoredDocument, storedDocuments } from "./database.ts";
import { openStored } from "./documents.ts";

const listed = async () => (await storedDocuments()).filter(({ isPristine }) => !isPristine);

export function RecentDialog({ close }: ComponentProps) {
  const [documents, setDocuments] = useState<StoredDocument[]>();
  const [doomed, setDoomed] = useState<string>();
  useEffect(() => void listed().then(setDocuments), []);

  const forget = async ({ id, name }: StoredDocument) => {
    if (await isClaimed(id)) throw new Error(`"${name}" is open, here or in another tab. Close it first.`);
    await forgetDocument(id);
    setDocuments(await listed());
  };

  if (!documents?.length)
    return (
      <p className="empty">{documents ? "Documents that you edit are kept here, in this browser." : "Loading…"}</p>
    );
  return (
    <ul className="recent">
      {documents.map((stored) => (
        <li key={stored.id}>
          <button type="button" onClick={() => reportingErrors(() => openStored(stored).finally(close))}>
            <strong>{stored.name}</strong>
            <span className="quiet">
              {plural(stored.nodeCount, "node")} · {new Date(stored.updated).toLocaleString()}
            </span>
          </button>
          <button
            type="button"
            onClick={() => (doomed === stored.id ? reportingErrors(() => forget(stored)) : setDoomed(stored.id))}
          >
            {doomed === stored.id ? "Delete for good" : "Delete…"}
          </button>
        </li>
      ))}
    </ul>
  );
}
