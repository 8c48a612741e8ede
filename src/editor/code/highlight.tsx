import type { ReactNode } from "react";
import { isPython } from "../../scripting/script-engine.ts";

const KEYWORDS =
  "and|as|break|class|const|continue|def|elif|else|false|False|for|from|function|if|import|in|let|new|None|not|null|of|or|return|throw|true|True|type|var|while|with";
const pattern = (comment: string) =>
  new RegExp(
    String.raw`(${comment})|("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\x60.*?\x60)|\b(\d[\d.e_]*)|\b(${KEYWORDS})\b`,
    "g",
  );
const PATTERNS = { python: pattern("#.*"), typescript: pattern(String.raw`//.*|/\*.*?\*/`) };
const KINDS = ["comment", "string", "number", "keyword"];

/** Rough colours for a script that is only looked at, so that Monaco need not load for it. */
export function highlightLines(source: string, mostLines: number): ReactNode[][] {
  const tokens = PATTERNS[isPython(source) ? "python" : "typescript"];
  return source.split("\n", mostLines).map((line) => {
    const parts: ReactNode[] = [];
    let end = 0;
    for (const match of line.matchAll(tokens)) {
      const kind = KINDS[match.slice(1).findIndex(Boolean)];
      parts.push(
        line.slice(end, match.index),
        <span key={match.index} className={`code-${kind}`}>
          {match[0]}
        </span>,
      );
      end = match.index + match[0].length;
    }
    return [...parts, line.slice(end)];
  });
}
