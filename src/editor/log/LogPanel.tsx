import { useAtom } from "jotai";
import { Trash2 } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef } from "react";
import { goToNode } from "../graph/camera.ts";
import { nameOf } from "../state/document.ts";
import { logAtom } from "../state/notices.ts";
import { IconButton } from "../ui/IconButton.tsx";

/** What scripts print. It follows the newest line unless the user has scrolled up. */
export function LogPanel({ footer }: { footer?: ReactNode }) {
  const [lines, setLines] = useAtom(logAtom);
  const list = useRef<HTMLDivElement>(null);
  const isAtEnd = useRef(true);
  useLayoutEffect(() => {
    if (isAtEnd.current) list.current?.scrollTo({ top: list.current.scrollHeight });
  });
  return (
    <div className="panel log">
      <div
        ref={list}
        className="log-lines"
        role="log"
        aria-label="Log"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard.
        tabIndex={0}
        onScroll={({ currentTarget: { scrollTop, clientHeight, scrollHeight } }) => {
          isAtEnd.current = scrollTop + clientHeight > scrollHeight - 8;
        }}
      >
        {lines.length === 0 && <p className="empty">What scripts print with console.log shows here.</p>}
        {lines.map(({ id, level, text, node, isInput }) => (
          <p key={id} data-level={isInput ? "input" : level}>
            {node && (
              <button type="button" className="link" onClick={() => goToNode(node)}>
                {nameOf(node)}
              </button>
            )}
            {text}
          </p>
        ))}
      </div>
      <IconButton icon={Trash2} label="Clear the log" onClick={() => setLines([])} />
      {footer}
    </div>
  );
}
