import { defineNode, Mesh, script, string } from "meshloom/sdk";

const STARTER = `// Draws each row of the primitive's "marker" table as an upright line.
const p = context.input.points.read();
const lines = new k3d.MeshBuilder();
for (const i of context.primitive.structure.lookup("marker")?.lookup("points", "point_index") ?? []) {
  const [x, y, z] = k3d.geometry.vec3.at(p, i);
  lines.addCurve([lines.addPoint(x, y, z), lines.addPoint(x, y, z + 1)]);
}
context.output = lines.build();
`;

export default defineNode({
  id: "11f2e078-4192-4b44-858d-228bdef6ed14",
  name: "MeshPainterScript",
  category: "Script",
  description: "Tells the viewport and render engines how to draw a primitive type of your own.",
  keywords: ["code", "draw", "display", "custom primitive"],
  metadata: { "meshloom:script-context": "input primitive output", "meshloom:painter": "" },
  properties: {
    primitive_type: string("markers", { description: "The type of primitive to draw." }),
    script: script(STARTER),
  },
  outputs: {},
  evaluate: () => ({}),
  paint(input, primitive, { primitive_type, script }, context) {
    if (primitive.type !== primitive_type) return undefined;
    return context.runScript(script, { input, primitive, output: new Mesh() }).output;
  },
});
