import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

const fromRoot = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const resolve = {
  alias: [
    { find: /^meshloom\/sdk$/, replacement: fromRoot("src/sdk.ts") },
    { find: /^meshloom$/, replacement: fromRoot("src/index.ts") },
  ],
};

// `vite build` makes the editor; `vite build --ssr` makes the library and the command line, with all they use bundled.
export default defineConfig(({ isSsrBuild }) =>
  isSsrBuild
    ? {
        resolve,
        ssr: { noExternal: true },
        build: {
          outDir: "dist/lib",
          target: "node20",
          rolldownOptions: { input: { index: "src/index.ts", sdk: "src/sdk.ts", cli: "src/cli/main.ts" } },
        },
      }
    : {
        resolve,
        plugins: [react()],
        test: { include: ["tests/**/*.test.ts"], testTimeout: 60_000 },
      },
);
