import { expect, test } from "vitest";
import { parseNumber } from "../../src/expression/parse-number.ts";

test.each([
  ["2*pi", 2 * Math.PI],
  ["1e-3", 0.001],
  ["1,5", 1.5],
  ["0,125", 0.125],
  [" −.5 ", -0.5],
  ["max(1,5)", 5],
])("%j is %d", (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each([
  ["", "Type a number"],
  ["1,500", "Write 1500 or 1.500"],
  ["abc", "abc"],
  ["1/0", /zero/],
])("%j is refused", (text, reason) => {
  expect(() => parseNumber(text)).toThrow(reason);
});
