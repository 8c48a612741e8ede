import { availableParallelism } from "node:os";
import { createBuiltinRegistry } from "../builtins.ts";
import { setMemorySource } from "../data/fresh-arrays.ts";
import { loadKernels } from "../data/kernel.ts";
import { JOB_HANDLER, offerSecondCore } from "../numeric/second-core.ts";
import type { Registry } from "../plugins/registry.ts";
import { Application } from "../scripting/application.ts";
import { typescriptCompiler } from "../scripting/typescript-engine.ts";
import { createNodeHost } from "./node-host.ts";
import { startNodePython } from "./node-python.ts";
import { startNodeThread } from "./node-thread.ts";
import { keepFreedMemory, readyMemory } from "./ready-memory.ts";

/**
 * The engine in Node, with all loaded that a script could ask for without waiting. Python takes seconds, so it is
 * left until a script or a document calls for it.
 */
export async function createNodeApplication(
  host = createNodeHost(),
  addPlugins?: (registry: Registry) => Promise<void>,
): Promise<Application> {
  keepFreedMemory();
  if (availableParallelism() > 1) {
    setMemorySource(readyMemory());
    offerSecondCore(() => startNodeThread(JOB_HANDLER));
  }
  const registry = createBuiltinRegistry(startNodePython);
  await addPlugins?.(registry);
  const application = new Application(registry, host);
  const needy = [...registry.nodeDefinitions, ...application.autoStartFactories];
  await loadKernels([typescriptCompiler, ...needy.flatMap(({ requires = [] }) => requires)]);
  return application;
}
