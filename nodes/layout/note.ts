import { defineNode, string } from "meshloom/sdk";

export default defineNode({
  id: "ae521e7b-33de-42bc-a776-840eb600c3c7",
  name: "Note",
  category: "Layout",
  description: "A remark on the canvas.",
  keywords: ["comment", "sticky", "annotation", "scribble"],
  properties: { text: string("", { role: "text", description: "What the note says." }) },
  outputs: {},
  evaluate: () => ({}),
});
