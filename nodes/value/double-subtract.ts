import { defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "73679053-8946-4a2c-b0a7-9481dbe87492",
  name: "DoubleSubtract",
  category: "Value",
  description: "Subtracts one number from another.",
  keywords: ["math", "minus", "difference", "subtraction"],
  properties: {
    input1: number(0, { description: "The number to subtract from." }),
    input2: number(0, { description: "The number to subtract." }),
  },
  outputs: { output: number(0, { description: "The difference." }) },
  evaluate: ({ input1, input2 }) => ({ output: input1 - input2 }),
});
