import { defineValueScript, number } from "meshloom/sdk";

export default defineValueScript({
  id: "b77b61bb-5c20-4bf2-8e10-e1e6ba1a8c35",
  name: "DoubleSourceScript",
  category: "Script",
  description: "Computes a number with a script written on the node.",
  keywords: ["code", "typescript", "python"],
  starter: 'context.output = Math.sin(param.number("x", 1));\n',
  outputs: { output: number(0, { description: "What the script set as context.output." }) },
});
