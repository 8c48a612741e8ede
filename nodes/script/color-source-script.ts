import { color, defineValueScript } from "meshloom/sdk";

export default defineValueScript({
  id: "61e01a78-423a-4e21-b5c4-dfaf797d417f",
  name: "ColorSourceScript",
  category: "Script",
  description: "Computes a colour with a script written on the node.",
  keywords: ["code", "typescript", "python"],
  starter:
    'const warmth = param.number("warmth", 0.7, { min: 0, max: 1 });\ncontext.output = [warmth, 0.5, 1 - warmth];\n',
  outputs: { output: color([1, 1, 1], { description: "What the script set as context.output." }) },
});
