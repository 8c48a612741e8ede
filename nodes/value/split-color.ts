import { color, defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "2d678f0c-1bc8-42b2-920c-00c740cf2d11",
  name: "SplitColor",
  category: "Value",
  description: "Takes a colour apart into its red, green and blue.",
  keywords: ["separate color", "colour", "rgb", "channels"],
  properties: { input: color([1, 1, 1], { description: "The colour to take apart." }) },
  outputs: {
    red: number(1, { description: "The red, from 0 to 1." }),
    green: number(1, { description: "The green, from 0 to 1." }),
    blue: number(1, { description: "The blue, from 0 to 1." }),
  },
  evaluate: ({ input: [red, green, blue] }) => ({ red, green, blue }),
});
