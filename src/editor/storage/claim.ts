const RELOAD_GRACE_MS = 700;

let releaseClaim = () => {};

/**
 * Makes this tab the only one that writes a document, in place of the one it had. False if another tab has it.
 * `wasOurs` allows for the moment in which the page before a reload still holds it.
 */
export function claim(id: string, wasOurs: boolean): Promise<boolean> {
  // Locks need https or localhost. Without them, only a document that this very tab had is safe to write.
  if (!navigator.locks) return Promise.resolve(wasOurs);
  const options = wasOurs ? { signal: AbortSignal.timeout(RELOAD_GRACE_MS) } : { ifAvailable: true };
  return new Promise((answer) => {
    const holding = navigator.locks.request(`meshloom:${id}`, options, async (lock) => {
      if (lock) releaseClaim();
      answer(lock !== null);
      if (lock) {
        await new Promise<void>((release) => {
          releaseClaim = release;
        });
      }
    });
    holding.catch(() => answer(false));
  });
}

export async function isClaimed(id: string): Promise<boolean> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  return held.some(({ name }) => name === `meshloom:${id}`);
}
