import { defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "351caaf5-2332-441c-a068-d54efb8e8fb7",
  name: "DoubleModulo",
  category: "Value",
  description: "Gives what is left over when one number is divided by another.",
  keywords: ["math", "remainder", "modulus", "wrap", "loop"],
  properties: {
    input1: number(0, { description: "The number to divide." }),
    input2: number(1, { description: "The number to divide by; 0 is an error." }),
  },
  outputs: { output: number(0, { description: "The remainder, which has the sign of input1." }) },
  evaluate({ input1, input2 }) {
    if (input2 === 0) throw new Error('Cannot divide by zero. Give "input2" another value.');
    return { output: input1 % input2 };
  },
});
