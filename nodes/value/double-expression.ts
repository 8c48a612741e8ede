import { defineNode, expression, number } from "meshloom/sdk";

export default defineNode({
  id: "7350dac3-97d6-40a0-8017-5d7dd61ef7d9",
  name: "DoubleExpression",
  category: "Value",
  description: "Works out a formula. Each variable in it becomes a port.",
  keywords: ["math", "formula", "evaluate", "calculate", "compare"],
  properties: { expression: expression("cos(pi/2)", [], { description: "The formula, such as 2 * pi * radius." }) },
  outputs: { output: number(0, { description: "The value of the formula." }) },
  evaluate: ({ expression }) => ({ output: expression() }),
});
