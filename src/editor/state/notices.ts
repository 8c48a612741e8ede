import { atom } from "jotai";
import { messageOf } from "../../text/format.ts";
import type { LogLine } from "../../worker/protocol.ts";
import { set } from "./atoms.ts";

export interface Notice {
  readonly id: number;
  readonly kind: "message" | "warning" | "error";
  readonly text: string;
}

const MOST_NOTICES = 4;
const MOST_LOG_LINES = 1000;
const ERROR_SHOWN_MS = 9000;
const STATUS_SHOWN_MS = 20_000;
let count = 0;
let statusTimer: ReturnType<typeof setTimeout> | undefined;

export const noticesAtom = atom<readonly Notice[]>([]);
export const statusAtom = atom("");
export const logAtom = atom<readonly (LogLine & { id: number; isInput?: boolean })[]>([]);

export function setStatus(text: string): void {
  set(statusAtom, text);
  clearTimeout(statusTimer);
  statusTimer = setTimeout(() => set(statusAtom, ""), STATUS_SHOWN_MS);
}

export function addLogLine(line: LogLine & { isInput?: boolean }): void {
  set(logAtom, (lines) => [...lines.slice(1 - MOST_LOG_LINES), { ...line, id: ++count }]);
}

/** Stays until the user closes it. */
export function notify(kind: Notice["kind"], text: string): number {
  const id = ++count;
  set(noticesAtom, (notices) => [
    ...notices.filter((other) => other.text !== text).slice(1 - MOST_NOTICES),
    { id, kind, text },
  ]);
  return id;
}

export function dismiss(id: number): void {
  set(noticesAtom, (notices) => notices.filter((notice) => notice.id !== id));
}

/** Shows for a while, and stays in the log. */
export function notifyError(text: string): void {
  const id = notify("error", text);
  addLogLine({ level: "error", text });
  setTimeout(() => dismiss(id), ERROR_SHOWN_MS);
}

/** Runs what the user asked for, and tells them if it fails. */
export async function reportingErrors(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    notifyError(messageOf(error));
  }
}
