import { defineValueScript, string } from "meshloom/sdk";

export default defineValueScript({
  id: "45b725ff-2c86-4a3e-b638-5aedaabb5071",
  name: "StringSourceScript",
  category: "Script",
  description: "Computes a text with a script written on the node.",
  keywords: ["code", "typescript", "python"],
  starter: 'context.output = "part-" + param.integer("number", 1);\n',
  outputs: { output: string("", { description: "What the script set as context.output." }) },
});
