import { defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "411f0528-3532-4da4-ab27-1477a86f412d",
  name: "DoubleDivide",
  category: "Value",
  description: "Divides one number by another.",
  keywords: ["math", "quotient", "ratio", "division"],
  properties: {
    input1: number(0, { description: "The number to divide." }),
    input2: number(1, { description: "The number to divide by; 0 is an error." }),
  },
  outputs: { output: number(0, { description: "The quotient." }) },
  evaluate({ input1, input2 }) {
    if (input2 === 0) throw new Error('Cannot divide by zero. Give "input2" another value.');
    return { output: input1 / input2 };
  },
});
