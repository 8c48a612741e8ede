export type LogLevel = "log" | "warn" | "error";

/** What differs between the places that the engine runs in. */
export interface Host {
  /** Seconds from any fixed moment. */
  clock(): number;
  readFile(path: string): Uint8Array;
  writeFile(path: string, bytes: Uint8Array): void;
  /** `node` is the id of the node that speaks, if one does. */
  log(level: LogLevel, text: string, node?: string): void;
}

/** The clock of a real host, and of the page. */
export const now = () => performance.now() / 1000;
