import { defineValueScript, integer } from "meshloom/sdk";

export default defineValueScript({
  id: "3d789c87-16c0-4b7f-9ee1-c773dd6725d6",
  name: "IntegerSourceScript",
  category: "Script",
  description: "Computes a whole number with a script written on the node.",
  keywords: ["code", "typescript", "python"],
  starter: 'context.output = 2 ** param.integer("power", 3, { min: 0 });\n',
  outputs: { output: integer(0, { description: "What the script set as context.output." }) },
});
