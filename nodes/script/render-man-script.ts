import { defineNode, script, string } from "meshloom/sdk";

const STARTER = `const radius = param.number("radius", 1, { min: 0 });
context.ri.Color([1, 0.4, 0.2]);
context.ri.Sphere(radius, -radius, radius, 360);
`;

function toRib(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "object" && value) return `[${Array.from(value as ArrayLike<unknown>, toRib).join(" ")}]`;
  if (Number.isFinite(value)) return String(value);
  throw new Error(`RIB holds numbers, strings and lists of them, not ${value}.`);
}

export default defineNode({
  id: "80bdbce7-37b0-4897-aab6-77d26e93e846",
  name: "RenderManScript",
  category: "Script",
  description: "Adds RenderMan calls to the RIB that a RenderEngineScript writes.",
  keywords: ["code", "rib", "shader"],
  metadata: { "meshloom:script-context": "ri", "meshloom:rib": "" },
  properties: { script: script(STARTER) },
  outputs: { rib: string("", { description: "The calls, as RIB text." }) },
  evaluate({ script }, context) {
    const lines: string[] = [];
    const call =
      (name: string) =>
      (...values: unknown[]) =>
        void lines.push(`${[name, ...values.map(toRib)].join(" ")}\n`);
    const ri = new Proxy(
      {},
      { get: (_, name) => (typeof name === "string" && /^[A-Z]\w*$/.test(name) ? call(name) : undefined) },
    );
    context.runScript(script, { ri });
    return { rib: lines.join("") };
  },
});
