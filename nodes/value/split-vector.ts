import { defineNode, number, vector } from "meshloom/sdk";

export default defineNode({
  id: "0d037060-66dd-48fa-b513-30b07601551d",
  name: "SplitVector",
  category: "Value",
  description: "Takes a vector apart into three numbers.",
  keywords: ["separate xyz", "deconstruct", "vector to float", "components"],
  properties: { input: vector([0, 0, 0], { description: "The vector to take apart." }) },
  outputs: {
    x: number(0, { description: "The part along x." }),
    y: number(0, { description: "The part along y." }),
    z: number(0, { description: "The part along z." }),
  },
  evaluate: ({ input: [x, y, z] }) => ({ x, y, z }),
});
