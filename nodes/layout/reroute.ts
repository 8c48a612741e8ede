import { anything, defineNode } from "meshloom/sdk";

export default defineNode({
  id: "3c438488-7a1a-4911-ad5a-381248326192",
  name: "Reroute",
  category: "Layout",
  description: "A dot that a wire passes through, to keep the graph tidy.",
  keywords: ["dot", "null", "relay"],
  properties: { value: anything({ exposed: true, description: "The value that passes through." }) },
  outputs: {},
  evaluate: () => ({}),
});
