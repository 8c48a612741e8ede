import { defineNode } from "meshloom/sdk";

export default defineNode({
  id: "c63d28d9-4f54-488d-80ea-6913e0a7acd1",
  name: "Frame",
  category: "Layout",
  description: "A titled box behind nodes; dragging it moves them too.",
  keywords: ["backdrop", "network box"],
  properties: {},
  outputs: {},
  evaluate: () => ({}),
});
