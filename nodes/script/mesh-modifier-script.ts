import { defineMeshModifier, script } from "meshloom/sdk";

const STARTER = `const amplitude = param.number("amplitude", 0.1, { min: 0, max: 2 });
const p = context.output.points.writable();
for (let i = 0; i < p.length; i += 3) {
  p[i + 2] += amplitude * Math.sin(1.2 * p[i]);
}
`;

export default defineMeshModifier({
  id: "9fe4daa5-d8e6-4a64-a333-1d9f2e03cc91",
  name: "MeshModifierScript",
  category: "Script",
  description: "Changes a mesh with a script written on the node.",
  keywords: ["script", "code", "typescript", "python", "wrangle", "vex"],
  metadata: { "meshloom:script-context": "input output" },
  properties: { script: script(STARTER) },
  modify: (input, { script }, context) => context.runScript(script, { input, output: input.clone() }).output,
});
