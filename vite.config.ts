import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig, type ViteUserConfig } from "vitest/config";
import { declarations } from "./src/build/declarations.ts";
import { pyodideFiles, securityPolicy } from "./src/build/editor-files.ts";
import { ISOLATION_HEADERS } from "./src/worker/security.ts";

const fromRoot = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export const resolve = {
  alias: [
    { find: /^meshloom\/sdk$/, replacement: fromRoot("src/sdk.ts") },
    { find: /^meshloom$/, replacement: fromRoot("src/index.ts") },
  ],
};

const license = { fileName: "THIRD-PARTY-LICENSES.md" };

const editor: ViteUserConfig = {
  root: fromRoot("src/editor"),
  base: "./",
  resolve,
  plugins: [react(), securityPolicy(), pyodideFiles()],
  worker: { format: "es" },
  server: { headers: ISOLATION_HEADERS },
  optimizeDeps: { include: ["manifold-3d", "sucrase"] },
  build: {
    outDir: fromRoot("dist/editor"),
    emptyOutDir: true,
    license,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 8000,
  },
};

/** The library and the command line, with all that they use but Pyodide bundled in. */
const library: ViteUserConfig = {
  resolve,
  plugins: [declarations({ resolve })],
  ssr: { noExternal: true, external: ["pyodide"] },
  build: {
    outDir: "dist/lib",
    target: "node20",
    license,
    rolldownOptions: { input: { index: "src/index.ts", sdk: "src/sdk.ts", cli: "src/cli/main.ts" } },
  },
};

const tests: ViteUserConfig = {
  resolve,
  test: { include: ["tests/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 240_000 },
};

export default defineConfig(({ isSsrBuild, mode }) => (mode === "test" ? tests : isSsrBuild ? library : editor));
