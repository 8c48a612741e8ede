import { defineNode, vector } from "meshloom/sdk";

export default defineNode({
  id: "bd2aee6a-0813-49a0-81ca-9b80c71239fa",
  name: "VectorValue",
  category: "Value",
  description: "Holds a point or a direction, to set in one place and wire to many.",
  keywords: ["constant", "parameter", "point", "position", "xyz"],
  properties: { value: vector([0, 0, 0], { description: "The vector to hold." }) },
  outputs: { output: vector([0, 0, 0], { description: "The same vector." }) },
  evaluate: ({ value }) => ({ output: value }),
});
