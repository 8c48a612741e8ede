import { useAtom } from "jotai";
import { useRef, useState } from "react";
import { messageOf } from "../../text/format.ts";
import { callWorker } from "../engine/client.ts";
import { preference } from "../state/atoms.ts";
import { addLogLine } from "../state/notices.ts";
import { LogPanel } from "./LogPanel.tsx";

const extensionAtom = preference("console-language", "ts");

export function ConsolePanel() {
  return <LogPanel footer={<Prompt />} />;
}

function Prompt() {
  const [extension, setExtension] = useAtom(extensionAtom);
  const [text, setText] = useState("");
  const earlier = useRef({ lines: [] as string[], place: 0 }).current;

  function onKeyDown(event: React.KeyboardEvent) {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (step && (!text.includes("\n") || text === earlier.lines[earlier.place])) {
      event.preventDefault();
      earlier.place = Math.max(0, Math.min(earlier.lines.length, earlier.place + step));
      setText(earlier.lines[earlier.place] ?? "");
    }
    if (event.key !== "Enter" || event.shiftKey) return;
    event.preventDefault();
    if (!text.trim()) return;
    earlier.place = earlier.lines.push(text);
    setText("");
    addLogLine({ level: "log", text, isInput: true });
    callWorker("Console", "runScript", text, `console.${extension}`, true).catch((error) =>
      addLogLine({ level: "error", text: messageOf(error) }),
    );
  }

  return (
    <div className="panel-bar prompt">
      <select aria-label="Language" value={extension} onChange={({ target }) => setExtension(target.value)}>
        <option value="ts">TypeScript</option>
        <option value="py">Python</option>
      </select>
      <textarea
        aria-label="Console"
        className="code-text"
        placeholder="context.document.nodes    (Enter runs; Shift+Enter adds a line)"
        rows={Math.min(6, text.split("\n").length)}
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}
