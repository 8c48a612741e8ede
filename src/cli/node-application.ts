import { createBuiltinRegistry } from "../builtins.ts";
import { Application } from "../scripting/application.ts";
import { createNodeHost } from "./node-host.ts";

/** The engine in Node, with all loaded that a script could ask for without waiting. */
export async function createNodeApplication(): Promise<Application> {
  const registry = createBuiltinRegistry();
  await Promise.all(registry.factories.flatMap(({ requires = [] }) => requires.map((kernel) => kernel.load())));
  return new Application(registry, createNodeHost());
}
