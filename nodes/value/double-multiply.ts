import { defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "8ba18693-8e72-4c45-b4f4-3f3f0271ba81",
  name: "DoubleMultiply",
  category: "Value",
  description: "Multiplies two numbers.",
  keywords: ["math", "times", "product"],
  properties: {
    input1: number(0, { description: "The first factor." }),
    input2: number(1, { description: "The second factor." }),
  },
  outputs: { output: number(0, { description: "The product." }) },
  evaluate: ({ input1, input2 }) => ({ output: input1 * input2 }),
});
