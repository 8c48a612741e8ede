import { defineNode, mesh, script } from "meshloom/sdk";

export default defineNode({
  id: "fbc22fc2-adcb-447f-828d-04f0af162062",
  name: "NullOutputScript",
  category: "Script",
  description: "Runs a script whenever its inputs change, although nothing depends on it.",
  keywords: ["code", "sink", "log", "assert", "print"],
  metadata: { "meshloom:script-context": "input", "meshloom:sink": "" },
  properties: {
    input_mesh: mesh({ description: "The mesh that the script sees as context.input." }),
    script: script('console.log(context.input.pointCount, "points");\n'),
  },
  outputs: {},
  evaluate({ input_mesh, script }, context) {
    context.runScript(script, { input: input_mesh });
    return {};
  },
});
