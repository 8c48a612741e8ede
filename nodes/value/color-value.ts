import { color, defineNode } from "meshloom/sdk";

export default defineNode({
  id: "238297cd-53ac-4306-ab65-0d8fd738f4d0",
  name: "ColorValue",
  category: "Value",
  description: "Holds a colour, to set in one place and wire to many.",
  keywords: ["constant", "parameter", "colour", "rgb", "swatch"],
  properties: { value: color([1, 1, 1], { description: "The colour to hold." }) },
  outputs: { output: color([1, 1, 1], { description: "The same colour." }) },
  evaluate: ({ value }) => ({ output: value }),
});
