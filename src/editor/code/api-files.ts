import globals from "../../../scripts-library/globals.d.ts?raw";
import { nodeTypings } from "../../scripting/node-typings.ts";
import { registry } from "../state/registry.ts";

const sources = import.meta.glob<string>("../../{data,geometry,plugins,scripting}/**/*.ts", {
  eager: true,
  query: "?raw",
  import: "default",
});

const CONSOLE = `/** Writes to the Log panel. */
declare const console: { log(...items: unknown[]): void; warn(...items: unknown[]): void; error(...items: unknown[]): void };
declare const performance: { now(): number };`;

/** The engine's own source, so that completion and hover docs cannot differ from the API. */
export function apiFiles(): { filePath: string; content: string }[] {
  const files = {
    ...Object.fromEntries(Object.entries(sources).map(([path, text]) => [path.replace("../..", "src"), text])),
    "src/scripting/node-types.d.ts": nodeTypings(registry.nodeDefinitions),
    "scripts-library/globals.d.ts": globals,
    "scripts-library/console.d.ts": CONSOLE,
  };
  return Object.entries(files).map(([path, content]) => ({ filePath: `file:///${path}`, content }));
}
