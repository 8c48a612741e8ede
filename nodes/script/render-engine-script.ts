import { defineNode, script, string } from "meshloom/sdk";

const STARTER = `// Lists what is visible. The templates write scenes for POV-Ray and RenderMan.
context.write("camera at " + context.camera.position.join(" ") + "\\n");
for (const { name, mesh } of context.objects) {
  context.write(name + ": " + mesh.faceCount + " faces\\n");
}
`;

export default defineNode({
  id: "94991625-db33-4c6b-82e5-c79d1ab92d88",
  name: "RenderEngineScript",
  category: "Script",
  description: "Writes the camera and the visible nodes to a file, for a renderer.",
  keywords: ["code", "povray", "rib", "export scene"],
  metadata: { "meshloom:script-context": "scene" },
  properties: {
    file: string("scene.txt", { role: "save-file", description: "The file to write." }),
    script: script(STARTER),
  },
  outputs: {},
  evaluate: () => ({}),
  actions: {
    write: {
      label: "Write scene",
      run({ file, script }, context) {
        const parts: string[] = [];
        context.runScript(script, { ...context.scene(), write: (text: string) => void parts.push(String(text)) });
        context.writeFile(file, new TextEncoder().encode(parts.join("")));
      },
    },
  },
});
