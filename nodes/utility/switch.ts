import { anything, defineNode, integer, repeated } from "meshloom/sdk";

export default defineNode({
  id: "8025a14b-7dac-4b71-b816-6bb0ca2bc452",
  name: "Switch",
  category: "Utility",
  description: "Passes on one of its inputs; the others are not evaluated.",
  keywords: ["if", "choose", "branch", "gate", "index switch"],
  properties: {
    index: integer(0, { min: 0, description: "The number of the input to pass on; a wired boolean gives 0 or 1." }),
    input: repeated(anything({ lazy: true, description: "One of the choices." }), { from: 0 }),
  },
  outputs: { output: anything({ description: "The chosen input." }) },
  demand({ index, input }) {
    if (index >= Math.max(2, input.length))
      throw new Error(`There is no input${index}. Lower "index", or wire more inputs.`);
    return [`input${index}`];
  },
  evaluate: ({ index, input }) => ({ output: input[index] ?? null }),
});
