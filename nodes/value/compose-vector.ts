import { defineNode, number, vector } from "meshloom/sdk";

export default defineNode({
  id: "59ad7242-fe45-4280-adb7-2d6054b52519",
  name: "ComposeVector",
  category: "Value",
  description: "Makes a vector from three numbers.",
  keywords: ["combine xyz", "construct point", "float to vector"],
  properties: {
    x: number(0, { description: "The part along x." }),
    y: number(0, { description: "The part along y." }),
    z: number(0, { description: "The part along z." }),
  },
  outputs: { output: vector([0, 0, 0], { description: "The vector." }) },
  evaluate: ({ x, y, z }) => ({ output: [x, y, z] as const }),
});
