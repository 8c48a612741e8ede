const STRETCH = 2048;

/** Runs a long loop as many short calls. V8 optimises a function that is called often far better than a running loop. */
export function inStretches(count: number, run: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += STRETCH) run(from, Math.min(count, from + STRETCH));
}
