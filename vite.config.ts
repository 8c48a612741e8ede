import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import { assembleWat } from "./src/build/assemble-wat.ts";
import { declarations } from "./src/build/declarations.ts";
import { pyodideFiles, securityPolicy } from "./src/build/editor-files.ts";
import { ISOLATION_HEADERS } from "./src/worker/security.ts";

const fromRoot = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const resolve = {
  alias: [
    { find: /^meshloom\/sdk$/, replacement: fromRoot("src/sdk.ts") },
    { find: /^meshloom$/, replacement: fromRoot("src/index.ts") },
  ],
};

/** What any build of the source needs. */
export const common = () => ({ resolve, plugins: [assembleWat()] });

/** Vite would turn each module's constants into `var`s, which V8 cannot fold into the loops that use them. */
const output = { topLevelVar: false };
/** Manifold and glTF-Transform import these only when they find themselves in Node. */
const NODE_MODULES = ["node:fs", "node:module", "node:path"];
const license = { fileName: "THIRD-PARTY-LICENSES.md" };

const editor: ViteUserConfig = {
  root: fromRoot("src/editor"),
  base: "./",
  resolve,
  plugins: [assembleWat(), react(), securityPolicy(), pyodideFiles()],
  worker: { format: "es", plugins: () => [assembleWat()], rolldownOptions: { output, external: NODE_MODULES } },
  server: { headers: ISOLATION_HEADERS },
  optimizeDeps: { include: ["manifold-3d", "sucrase"] },
  build: {
    outDir: fromRoot("dist/editor"),
    emptyOutDir: true,
    license,
    reportCompressedSize: false,
    rolldownOptions: { output, external: NODE_MODULES, checks: { pluginTimings: false, moduleLevelDirective: false } },
    chunkSizeWarningLimit: 8000,
  },
};

/** The library and the command line, with all that they use but Pyodide bundled in. */
const library: ViteUserConfig = {
  resolve,
  plugins: [assembleWat(), declarations(common())],
  ssr: { noExternal: true, external: ["pyodide"] },
  build: {
    outDir: "dist/lib",
    target: "node20",
    license,
    rolldownOptions: { output, input: { index: "src/index.ts", sdk: "src/sdk.ts", cli: "src/cli/main.ts" } },
  },
};

const tests: ViteUserConfig = {
  ...common(),
  test: { include: ["tests/**/*.test.ts"], isolate: false, testTimeout: 120_000, hookTimeout: 240_000 },
};

export default defineConfig(({ isSsrBuild, mode }) => (mode === "test" ? tests : isSsrBuild ? library : editor));
