import { defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "beef2692-82db-43f2-a6d6-45559ecc8159",
  name: "DoubleAdd",
  category: "Value",
  description: "Adds two numbers.",
  keywords: ["math", "plus", "sum", "addition"],
  properties: {
    input1: number(0, { description: "The first term." }),
    input2: number(0, { description: "The second term." }),
  },
  outputs: { output: number(0, { description: "The sum of the two." }) },
  evaluate: ({ input1, input2 }) => ({ output: input1 + input2 }),
});
