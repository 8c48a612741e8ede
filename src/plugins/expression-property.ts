import { compileExpression, type NumberFunction } from "../expression/compile.ts";
import { variablesOf } from "../expression/parse.ts";
import { locateIn } from "../text/located-error.ts";
import { number, type Property, type PropertyOptions, string } from "./properties.ts";

/**
 * Text in the expression language. The node's function gets it compiled, taking `parameters` in order. Every other
 * variable in the text becomes a number port of the node.
 */
export function expression(
  initial: string,
  parameters: readonly string[],
  options?: PropertyOptions,
): Property<NumberFunction> {
  const freeVariables = (text: string) => variablesOf(text).filter((name) => !parameters.includes(name));
  return {
    ...string(initial, { role: "expression", ...options }),
    declares(text) {
      const port = (name: string) => number(0, { description: `The value of ${name} in the expression.` });
      return new Map(freeVariables(text).map((name) => [name, port(name)]));
    },
    resolve(value, all, property) {
      const text = value as string;
      const numeric = freeVariables(text).filter((name) => typeof all.get(name) === "number");
      const constants = new Map(numeric.map((name) => [name, all.get(name) as number]));
      try {
        return compileExpression(text, parameters, constants);
      } catch (error) {
        throw locateIn(error, property);
      }
    },
  };
}
