/** The functions that compile to `Math`'s, with their number of arguments. */
export const MATH_FUNCTIONS = new Map<string, number>([
  ..."abs acos asin atan ceil cosh exp floor log log10 sinh sqrt tan tanh".split(" ").map((name) => [name, 1] as const),
  ["atan2", 2],
  ["max", 2],
  ["min", 2],
  ["pow", 2],
]);

/** The other functions, as JavaScript around their column and arguments. `if` evaluates only the branch it takes. */
export const TEMPLATE_FUNCTIONS = new Map<string, (column: number, ...code: string[]) => string>([
  ["sin", (_, x) => `sin(${x})`],
  ["cos", (_, x) => `cos(${x})`],
  ["cot", (column, x) => `divide(1,Math.tan(${x}),${column})`],
  ["csc", (column, x) => `divide(1,sin(${x}),${column})`],
  ["sec", (column, x) => `divide(1,cos(${x}),${column})`],
  ["int", (_, x) => `Math.floor(${x}+0.5)`],
  ["if", (_, condition, yes, no) => `(${truth(condition)}?${yes}:${no})`],
  ["clamp", (_, x, low, high) => `Math.min(Math.max(${x},${low}),${high})`],
]);

export function truth(code: string): string {
  return `(Math.abs(${code})>=0.5)`;
}

const EQUAL_WITHIN = 1e-14;

/**
 * Binary operators from the loosest to the tightest; `^` binds tighter than a sign and has its own rule. The code of
 * each must read `a` once, and before `b`.
 */
export const OPERATOR_LEVELS: ReadonlyArray<Map<string, (a: string, b: string, column: number) => string>> = [
  new Map([["|", (a, b) => `(+(${truth(a)}||${truth(b)}))`]]),
  new Map([["&", (a, b) => `(+(${truth(a)}&&${truth(b)}))`]]),
  new Map([
    ["=", (a, b) => `(+(Math.abs(${a}-${b})<=${EQUAL_WITHIN}))`],
    ["!=", (a, b) => `(+(Math.abs(${a}-${b})>${EQUAL_WITHIN}))`],
    ["<", (a, b) => `(+(${a}-${b}<-${EQUAL_WITHIN}))`],
    ["<=", (a, b) => `(+(${a}-${b}<=${EQUAL_WITHIN}))`],
    [">", (a, b) => `(+(${a}-${b}>${EQUAL_WITHIN}))`],
    [">=", (a, b) => `(+(${a}-${b}>=-${EQUAL_WITHIN}))`],
  ]),
  new Map([
    ["+", (a, b) => `(${a}+${b})`],
    ["-", (a, b) => `(${a}-${b})`],
  ]),
  new Map([
    ["*", (a, b) => `(${a}*${b})`],
    ["/", (a, b, column) => `divide(${a},${b},${column})`],
    ["%", (a, b, column) => `remainder(${a},${b},${column})`],
  ]),
];

/** Operators of other languages, and how this one writes them. */
export const FOREIGN_OPERATORS = new Map([
  ["==", "="],
  ["&&", "&"],
  ["||", "|"],
  ["**", "^"],
  ["<>", "!="],
]);

/** Functions that have no value for some arguments, which is an error even where a comparison would hide it. */
export const PARTIAL_FUNCTIONS = new Set(["sqrt", "log", "log10", "asin", "acos", "pow"]);
