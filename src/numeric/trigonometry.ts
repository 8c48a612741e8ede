import { memory } from "./blocks.ts";

// An angle is a whole number of steps, whose sine and cosine are in a table, and a rest so small that a few terms of
// the series are exact. This takes less than half the time of Math.sin, and differs from it by less than 5e-16.
// Math.sin differs in its last digit from one JavaScript engine to the next, which is enough to renumber the points of a
// boolean. These give the same in all of them.
// simd.wat has the same steps, for two angles at a time.

const STEPS = 16384;
const PI_REST = 1.2246467991473532e-16;
const STEP = (2 * Math.PI) / STEPS;
/** A step in two parts: the first has so few bits that its multiples are exact. PI_REST is what Math.PI lacks. */
const STEP_HIGH = Math.fround(STEP);
const STEP_LOW = STEP - STEP_HIGH + (2 * PI_REST) / STEPS;
/** Adding and taking away this number rounds to a whole one. */
const ROUNDER = 1.5 * 2 ** 52;
/** Past so many steps the multiples are no longer exact. */
const MOST_STEPS = 1e8;

/** By the series, which for up to an eighth of a turn is exact after ten terms. */
function sineInFirstQuarter(step: number): number {
  const isLate = step > STEPS / 8;
  const angle = (isLate ? STEPS / 4 - step : step) * STEP;
  let sum = 1;
  for (let power = isLate ? 20 : 21; power > 1; power -= 2) sum = 1 - (sum * angle * angle) / (power * (power - 1));
  return isLate ? sum : angle * sum;
}

/** The sine of each step, and on for half a turn more. It is mirrored from the first quarter, so the zeros are exact. */
const SINES = memory.sineTable;
memory.sineConstants.set([1 / STEP, ROUNDER, STEP_HIGH, STEP_LOW, 0.5, 1 / 6, MOST_STEPS]);
for (let step = 0; step <= STEPS / 4; step++) {
  const sine = sineInFirstQuarter(step);
  SINES[STEPS / 2 + step] = SINES[STEPS - step] = 0 - sine;
  SINES[step] = SINES[STEPS / 2 - step] = SINES[STEPS + step] = SINES[1.5 * STEPS - step] = sine;
}

/** The sine of an angle that is `rest` past the table's row `at`. */
const near = (at: number, rest: number) => {
  const sine = SINES[at];
  const cosine = SINES[at + STEPS / 4];
  return sine + rest * (cosine - rest * (0.5 * sine + rest * cosine * (1 / 6)));
};

/** As Math.sin, for inner loops. */
export const sin = (angle: number): number => {
  const steps = angle * (1 / STEP) + ROUNDER - ROUNDER;
  const value = near(steps & (STEPS - 1), angle - steps * STEP_HIGH - steps * STEP_LOW);
  return steps * steps < MOST_STEPS * MOST_STEPS ? value : Math.sin(angle);
};

/** As Math.cos, for inner loops. */
export const cos = (angle: number): number => {
  const steps = angle * (1 / STEP) + ROUNDER - ROUNDER;
  const value = near((steps & (STEPS - 1)) + STEPS / 4, angle - steps * STEP_HIGH - steps * STEP_LOW);
  return steps * steps < MOST_STEPS * MOST_STEPS ? value : Math.cos(angle);
};
