import type { ReactNode } from "react";
import { isPython } from "../../scripting/script-engine.ts";

const KEYWORDS =
  /and|as|break|class|const|continue|def|elif|else|[fF]alse|for|from|function|if|import|in|let|new|None|not|null|of|or|return|throw|[tT]rue|type|var|while|with/;
const SHORT_STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/;
const pattern = (comment: RegExp, longString: RegExp) =>
  new RegExp(
    String.raw`(${comment.source})|(${longString.source}|${SHORT_STRING.source})|\b(\d[\d.e_]*)|\b(${KEYWORDS.source})\b`,
    "g",
  );
const PATTERNS = {
  python: pattern(/#.*/, /"""[\s\S]*?(?:"""|$)|'{3}[\s\S]*?(?:'{3}|$)/),
  typescript: pattern(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/, /`[^`]*`?/),
};
const KINDS = ["comment", "string", "number", "keyword"];

/** Rough colours for a script that is only looked at, so that Monaco need not load for it. */
export function highlightLines(source: string, mostLines: number): ReactNode[][] {
  const text = source.split("\n", mostLines).join("\n");
  const lines: ReactNode[][] = [[]];
  let end = 0;
  const takeUpTo = (next: number, kind?: string) => {
    for (const [i, part] of text.slice(end, next).split("\n").entries()) {
      if (i > 0) lines.push([]);
      const colored = (
        <span key={end} className={`code-${kind}`}>
          {part}
        </span>
      );
      lines[lines.length - 1].push(kind ? colored : part);
    }
    end = next;
  };
  for (const match of text.matchAll(PATTERNS[isPython(source) ? "python" : "typescript"])) {
    takeUpTo(match.index);
    takeUpTo(match.index + match[0].length, KINDS[match.slice(1).findIndex(Boolean)]);
  }
  takeUpTo(text.length);
  return lines;
}
