import { defineValueScript, matrix } from "meshloom/sdk";

export default defineValueScript({
  id: "c8f8f380-86f2-4a40-90f2-9cc42003b4d0",
  name: "MatrixSourceScript",
  category: "Script",
  description: "Computes a matrix with a script written on the node.",
  keywords: ["code", "typescript", "python"],
  starter: 'context.output = k3d.geometry.mat4.translation(param.vector("offset", [0, 0, 1]));\n',
  outputs: { output_matrix: matrix({ description: "What the script set as context.output." }) },
});
