import type { ComponentProps } from "../../plugins/editor-plugin.ts";
import { reportingErrors } from "../state/notices.ts";
import { openExample } from "./documents.ts";
import { EXAMPLES } from "./examples.ts";

export function ExamplesDialog({ close }: ComponentProps) {
  return (
    <div className="gallery">
      {EXAMPLES.map((example) => (
        <button
          key={example.name}
          type="button"
          onClick={() => reportingErrors(() => openExample(example).finally(close))}
        >
          <img src={example.picture} alt="" />
          <strong>{example.name}</strong>
          <span className="quiet">{example.description}</span>
        </button>
      ))}
    </div>
  );
}
