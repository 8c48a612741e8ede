import { plural } from "../text/format.ts";
import { LocatedError } from "../text/located-error.ts";
import { suggest } from "../text/suggest.ts";
import {
  FOREIGN_OPERATORS,
  MATH_FUNCTIONS,
  OPERATOR_LEVELS,
  PARTIAL_FUNCTIONS,
  TEMPLATE_FUNCTIONS,
  truth,
} from "./functions.ts";

const MAX_LENGTH = 4000;
/** The densest text overflows the stack of JavaScript's own parser at about 70. */
const MAX_DEPTH = 50;
const TOKEN = /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|(?<name>[A-Za-z_]\w*)|[<>!=]=|&&|\|\||\*\*|<>|\S/gu;

interface Token {
  text: string;
  column: number;
  kind: "number" | "name" | "symbol" | "end";
}

function tokenize(text: string): Token[] {
  const tokens = [...text.matchAll(TOKEN)].map(
    (match): Token => ({
      text: match[0],
      column: match.index + 1,
      kind: match.groups?.number ? "number" : match.groups?.name ? "name" : "symbol",
    }),
  );
  return [...tokens, { text: "", column: text.length + 1, kind: "end" }];
}

const isFunction = (name: string) => MATH_FUNCTIONS.has(name) || TEMPLATE_FUNCTIONS.has(name) || name === "eval";

/** The variables that the text names, in order. Works on broken text too, so ports outlast a typo. */
export function variablesOf(text: string): string[] {
  const tokens = tokenize(text.slice(0, MAX_LENGTH));
  const isVariable = ({ kind, text }: Token, i: number) =>
    kind === "name" && text !== "pi" && !isFunction(text) && tokens[i + 1].text !== "(";
  return [...new Set(tokens.filter(isVariable).map((token) => token.text))];
}

function literal({ text, column }: Token): string {
  if (!Number.isFinite(Number(text))) throw expressionError("this number is too large.", column);
  return String(Number(text));
}

export function expressionError(problem: string, column: number): LocatedError {
  return new LocatedError(`Column ${column}: ${problem}`, { column });
}

/**
 * Translates an expression to JavaScript. No part of `text` is copied into the result: numbers are printed anew and
 * `variables` gives the code for each name. `ownArity` is the number of arguments that `eval` takes. The code
 * needs a local variable `t`.
 */
export function translate(text: string, variables: ReadonlyMap<string, string>, ownArity: number): string {
  if (text.length > MAX_LENGTH) throw expressionError(`an expression holds at most ${MAX_LENGTH} characters.`, 1);
  const tokens = tokenize(text);
  let at = 0;
  let depth = 0;

  const take = (symbol: string) => tokens[at].text === symbol && ++at > 0;
  const unexpected = (wanted: string) => {
    const { text, kind, column } = tokens[at];
    const native = FOREIGN_OPERATORS.get(text);
    if (native) return expressionError(`"${text}" is written "${native}" in an expression.`, column);
    return expressionError(`expected ${wanted} but ${kind === "end" ? "the text ends" : `found "${text}"`}.`, column);
  };

  function binary(level: number): string {
    if (level === OPERATOR_LEVELS.length) return unary();
    // A chain becomes a flat list of steps: nested, a long one would overflow the stack of JavaScript's own parser.
    // One variable serves every chain, since a step reads it before its right side can overwrite it.
    const steps = [binary(level + 1)];
    for (;;) {
      const { text, column } = tokens[at];
      const combine = OPERATOR_LEVELS[level].get(text);
      if (!combine) return steps.length === 1 ? steps[0] : `(t=${steps.join(",t=")})`;
      at++;
      steps.push(combine("t", binary(level + 1), column));
    }
  }

  function unary(): string {
    if (++depth > MAX_DEPTH) throw expressionError(`nested more than ${MAX_DEPTH} deep.`, tokens[at].column);
    const code = take("-") ? `(-${unary()})` : take("!") ? `(+!${truth(unary())})` : take("+") ? unary() : power();
    depth--;
    return code;
  }

  function power(): string {
    const base = operand();
    const { column } = tokens[at];
    if (!take("^")) return base;
    const exponent = unary();
    return exponent === "2" ? `square(${base})` : `defined(Math.pow(${base},${exponent}),"^",${column})`;
  }

  function operand(): string {
    if (take("(")) return closed(binary(0));
    const token = tokens[at];
    if (token.kind !== "number" && token.kind !== "name") throw unexpected('a number, a name or "("');
    at++;
    if (token.kind === "number") return literal(token);
    if (take("(")) return call(token);
    if (token.text === "pi") return "Math.PI";
    if (isFunction(token.text)) throw unexpected(`"(" after ${token.text}`);
    const variable = variables.get(token.text);
    if (variable) return variable;
    throw expressionError(
      `unknown name "${token.text}". ${suggest(token.text, ["pi", ...variables.keys()])}`,
      token.column,
    );
  }

  function closed<T>(inner: T): T {
    if (!take(")")) throw unexpected('")"');
    return inner;
  }

  function call({ text: name, column }: Token): string {
    if (!isFunction(name)) {
      const known = [...MATH_FUNCTIONS.keys(), ...TEMPLATE_FUNCTIONS.keys()];
      throw expressionError(`unknown function "${name}". ${suggest(name, known)}`, column);
    }
    const args = tokens[at].text === ")" ? [] : [binary(0)];
    while (take(",")) args.push(binary(0));
    closed(args);
    const template = TEMPLATE_FUNCTIONS.get(name);
    const arity = template ? template.length - 1 : (MATH_FUNCTIONS.get(name) ?? ownArity);
    if (args.length !== arity) throw expressionError(`${name} takes ${plural(arity, "argument")}.`, column);
    if (name === "eval") return `recurse(${[column, ...args]})`;
    if (template) return template(column, ...args);
    return PARTIAL_FUNCTIONS.has(name) ? `defined(Math.${name}(${args}),"${name}",${column})` : `Math.${name}(${args})`;
  }

  const code = binary(0);
  if (tokens[at].kind !== "end") throw unexpected("an operator");
  return code;
}
