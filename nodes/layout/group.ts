import { defineNode } from "meshloom/sdk";

export default defineNode({
  id: "6196c95d-747c-4020-99ac-915630c57a41",
  name: "Group",
  category: "Layout",
  description: "Holds other nodes, behind ports of its own.",
  keywords: ["subnet", "cluster", "node group", "macro"],
  properties: {},
  outputs: {},
  evaluate: () => ({}),
});
