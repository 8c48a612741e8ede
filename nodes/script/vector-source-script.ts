import { defineValueScript, vector } from "meshloom/sdk";

export default defineValueScript({
  id: "3f5345e6-c5b7-407c-86d7-610b4fe309d9",
  name: "VectorSourceScript",
  category: "Script",
  description: "Computes a vector with a script written on the node.",
  keywords: ["code", "typescript", "python"],
  starter: 'const turn = param.angle("turn", 0);\ncontext.output = [Math.cos(turn), Math.sin(turn), 0];\n',
  outputs: { output: vector([0, 0, 0], { description: "What the script set as context.output." }) },
});
