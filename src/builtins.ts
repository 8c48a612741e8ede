import type { Factory } from "./plugins/factory.ts";
import { Registry } from "./plugins/registry.ts";
import { typescriptEngine } from "./scripting/typescript-engine.ts";

const nodes = import.meta.glob<Factory>("../nodes/*/*.ts", { eager: true, import: "default" });

/** A registry of all that Meshloom ships with: every file in nodes/, and the script engines. */
export function createBuiltinRegistry(): Registry {
  const registry = new Registry();
  registry.register({
    name: "Built-in nodes",
    about: "The nodes that come with Meshloom.",
    factories: Object.values(nodes),
  });
  registry.register({
    name: "Script engines",
    about: "The languages that come with Meshloom.",
    factories: [typescriptEngine],
  });
  return registry;
}
