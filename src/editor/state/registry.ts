import { atom } from "jotai";
import { createBuiltinRegistry } from "../../builtins.ts";

/** The page's own copy of the plugins, for their declarations. Nodes and scripts run in the worker alone. */
export const registry = createBuiltinRegistry(() => Promise.reject(new Error("Python runs in the worker only.")));

/** Counts changes of the registry. */
export const pluginsRevisionAtom = atom(0);
