import { createBuiltinRegistry } from "../builtins.ts";
import { startNodePython } from "../cli/node-python.ts";
import { nodeTypings } from "../scripting/node-typings.ts";

export const NODE_TYPES = nodeTypings(createBuiltinRegistry(startNodePython).nodeDefinitions);
