import { cos, sin } from "../numeric/trigonometry.ts";
import { expressionError, translate, variablesOf } from "./parse.ts";

export interface NumberFunction {
  (...args: number[]): number;
  /** The parameters that it never reads, which a caller need not work out. */
  readonly ignores?: ReadonlySet<string>;
}

type Binder = (...constants: number[]) => NumberFunction;

const MAX_RECURSION = 200;
const MAX_RECURSIVE_CALLS = 100_000;
const MOST_REMEMBERED = 500;
const compiled = new Map<string, Binder>();

/**
 * Compiles an expression of `parameters`; `constants` gives its other variables. The same text compiles once, whatever
 * the constants are. Bad text throws here, and a zero divisor or an undefined value throws when the function is
 * called, each with its column.
 */
export function compileExpression(
  text: string,
  parameters: readonly string[] = [],
  constants: ReadonlyMap<string, number> = new Map(),
): NumberFunction {
  const key = JSON.stringify([text, parameters, [...constants.keys()]]);
  let bind = compiled.get(key);
  if (!bind) {
    if (compiled.size >= MOST_REMEMBERED) compiled.clear();
    bind = build(text, parameters, [...constants.keys()]);
    compiled.set(key, bind);
  }
  return bind(...constants.values());
}

function build(text: string, parameters: readonly string[], constants: string[]): Binder {
  const names = [...parameters, ...constants];
  const slots = names.map((_, i) => `v${i}`);
  const code = translate(text, new Map(names.map((name, i) => [name, slots[i]])), names.length);
  const source = `
    let depth = 0, calls = 0;
    function recurse(column, ${slots}) {
      if (depth === 0) calls = 0;
      if (depth >= ${MAX_RECURSION} || ++calls > ${MAX_RECURSIVE_CALLS}) endless(column);
      depth++;
      let t;
      try { return ${code}; } finally { depth--; }
    }
    return (${slots.slice(parameters.length)}) => (${slots.slice(0, parameters.length)}) => {
      let t;
      return finite(${code});
    };`;
  const bind: Binder = new Function(...Object.keys(RUNTIME), source)(...Object.values(RUNTIME));
  const named = variablesOf(text);
  const ignores = new Set(parameters.filter((name) => !named.includes(name)));
  return (...values) => Object.assign(bind(...values), { ignores });
}

function fail(problem: string, column: number): never {
  throw expressionError(problem, column);
}

const ZERO_DIVISOR = "division by zero. Guard it, as in if(b = 0, 0, a / b).";

const RUNTIME = {
  sin,
  cos,
  square: (x: number) => x * x,
  divide: (a: number, b: number, column: number) => (b === 0 ? fail(ZERO_DIVISOR, column) : a / b),
  remainder: (a: number, b: number, column: number) => (b === 0 ? fail(ZERO_DIVISOR, column) : a % b),
  defined: (x: number, name: string, column: number) =>
    Number.isFinite(x)
      ? x
      : fail(`${name} has no finite value for this argument. Keep it in range with max or clamp.`, column),
  finite: (x: number) => (Number.isFinite(x) ? x : fail("the result is too large to be a number.", 1)),
  endless: (column: number) => fail("eval does not come to an end. Give it a stopping case with if.", column),
};
