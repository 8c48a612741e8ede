import { color, defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "03f76eff-bd37-4574-9e59-415be477998f",
  name: "ComposeColor",
  category: "Value",
  description: "Makes a colour from its red, green and blue.",
  keywords: ["combine color", "colour", "rgb"],
  properties: {
    red: number(1, { step: 0.01, description: "The red, from 0 to 1." }),
    green: number(1, { step: 0.01, description: "The green, from 0 to 1." }),
    blue: number(1, { step: 0.01, description: "The blue, from 0 to 1." }),
  },
  outputs: { output: color([1, 1, 1], { description: "The colour." }) },
  evaluate: ({ red, green, blue }) => ({ output: [red, green, blue] as const }),
});
