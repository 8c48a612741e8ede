import fc from "fast-check";
import { expect, test } from "vitest";
import { TextScanner } from "../../src/formats/common/text-scanner.ts";
import { bytesOf } from "./support.ts";

const scan = (text, standIn) => new TextScanner(bytesOf(text)).number(standIn);

test.each([".5", "-.7e+02", "1e+002", "+3.", "1E-3", "-0", "007", "9007199254740993", "1e23", "5e-324", "1e-400"])(
  "%s reads as JavaScript reads it",
  (text) => expect(scan(text)).toBe(Number(text)),
);

test("every decimal is correctly rounded", () => {
  const spelling = fc.stringMatching(/^[-+]?\d{0,12}\.\d{1,22}([eE][-+]?\d{1,2})?$/);
  const printed = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);
  fc.assert(
    fc.property(fc.oneof(spelling, printed), (text) => Object.is(scan(text), Number(text))),
    { seed: 1, numRuns: 20_000 },
  );
});

test.each([
  ["1,5", /"1,5" has a comma/],
  ["1.2.3", /is not a number/],
  ["-", /is not a number/],
  ["1e", /cut short/],
  ["0x10", /is not a number/],
  ["1e999", /too large/],
  ["-1.#IND00", /not a finite number/],
  ["NaN", /not a finite number/],
])("%s is refused", (text, message) => expect(() => scan(text)).toThrow(message));

test("a stand-in replaces only what is not finite", () => {
  expect(["nan", "-inf", "1.#QNAN", "2"].map((text) => scan(text, 7))).toEqual([7, 7, 7, 2]);
});
