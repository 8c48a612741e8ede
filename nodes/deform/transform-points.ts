import { defineDeformer, matrix } from "meshloom/sdk";

export default defineDeformer({
  id: "79a448c9-8b73-48c4-a640-ae61c7d9b86e",
  name: "TransformPoints",
  category: "Deform",
  description: "Moves, turns and scales points by a matrix.",
  keywords: ["apply transform", "transform geometry", "xform"],
  properties: {
    input_matrix: matrix({ description: "The matrix to apply; its last row can add perspective." }),
  },
  move: ({ input_matrix }) => ({ matrix: input_matrix }),
});
