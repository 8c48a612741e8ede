import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import sirv from "sirv";
import type { Plugin } from "vite";
import { CONTENT_SECURITY_POLICY } from "../hosting/security.ts";

const PYODIDE_FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"];

/** Puts the policy into the built page, so that it holds on a host that sends no headers. */
export function securityPolicy(): Plugin {
  const attrs = { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY };
  return {
    name: "security-policy",
    apply: "build",
    transformIndexHtml: () => [{ tag: "meta", attrs, injectTo: "head-prepend" }],
  };
}

/** Pyodide loads its own files by name, so they are served as they are. */
export function pyodideFiles(): Plugin {
  const folder = dirname(createRequire(import.meta.url).resolve("pyodide"));
  return {
    name: "pyodide-files",
    configureServer: ({ middlewares }) => void middlewares.use("/pyodide", sirv(folder)),
    generateBundle() {
      const emit = (name: string, source: string | Uint8Array) =>
        this.emitFile({ type: "asset", fileName: `pyodide/${name}`, source });
      const { version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
      for (const name of PYODIDE_FILES) emit(name, readFileSync(join(folder, name)));
      emit(
        "LICENSE.md",
        `These are the unchanged files of Pyodide ${version}, under the licence ${license} (https://mozilla.org/MPL/2.0/). ` +
          "Its source is at https://github.com/pyodide/pyodide. It contains CPython, under the PSF licence " +
          "(https://docs.python.org/3/license.html).\n",
      );
    },
  };
}
