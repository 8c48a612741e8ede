import { defineMeshSource, Mesh, script } from "meshloom/sdk";

const STARTER = `const radius = param.number("radius", 3, { min: 0 });
const sides = param.integer("sides", 6, { min: 3 });

const mesh = new k3d.MeshBuilder();
const tip = mesh.addPoint(0, 0, radius);
const rim = Array.from({ length: sides }, (_, i) => {
  const turn = (2 * Math.PI * i) / sides;
  return mesh.addPoint(radius * Math.cos(turn), radius * Math.sin(turn), 0);
});
rim.forEach((point, i) => mesh.addFace([point, rim[(i + 1) % sides], tip]));
mesh.addFace(rim.toReversed());
context.output = mesh.build();
`;

export default defineMeshSource({
  id: "646fe491-619f-485f-bee0-9dc9fc6e24ca",
  name: "MeshSourceScript",
  category: "Script",
  description: "Makes a mesh with a script written on the node.",
  keywords: ["script", "code", "typescript", "python", "generator"],
  metadata: { "meshloom:script-context": "output" },
  properties: { script: script(STARTER) },
  build: ({ script }, context) => context.runScript(script, { output: new Mesh() }).output,
});
