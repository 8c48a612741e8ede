import type { Session } from "../scripting/session.ts";

const QUIET_SECONDS = 0.5;

/** One line on a terminal that says what a long run is at. Where standard error is no terminal it prints nothing. */
export class Progress {
  #stage = "";
  #isShown = false;
  #lastDrawn = 0;
  readonly #start = performance.now();

  follow({ pipeline, store }: Session): void {
    if (!process.stderr.isTTY) return;
    pipeline.observers.push({ starting: (id) => this.#draw(`running ${JSON.stringify(store.node(id)?.name)}`) });
  }

  set stage(text: string) {
    this.#stage = text;
    this.#draw("");
  }

  /** For a wait that is known to be long. */
  announce(text: string): void {
    this.#write(text);
  }

  clear(): void {
    if (this.#isShown) process.stderr.write("\r\x1b[K");
    this.#isShown = false;
  }

  #draw(detail: string): void {
    const now = performance.now();
    const seconds = (now - this.#start) / 1000;
    if (seconds < QUIET_SECONDS || (!detail && now - this.#lastDrawn < 50)) return;
    this.#lastDrawn = now;
    this.#write([`${seconds.toFixed(1)} s`, this.#stage, detail].filter(Boolean).join("  "));
  }

  #write(text: string): void {
    if (!process.stderr.isTTY) return;
    process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
    this.#isShown = true;
  }
}
