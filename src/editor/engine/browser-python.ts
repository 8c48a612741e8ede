import type { StartPython } from "../../scripting/python/engine.ts";

/** Pyodide's files are served as they are, in a folder beside that of the bundles. */
export const startBrowserPython: StartPython = async () => {
  const folder = "../pyodide/";
  const indexURL = new URL(folder, import.meta.url).href;
  const { loadPyodide }: typeof import("pyodide") = await import(/* @vite-ignore */ `${indexURL}pyodide.mjs`);
  return loadPyodide({ indexURL });
};
