import type { Plugin } from "vite";

const QUERY = "?chunk-url";

/**
 * `import url from "./module.ts?chunk-url"` gives the address of a module that is built along with the page. Vite's own
 * workers are bundled apart, so the engine would be downloaded twice.
 */
export function workerChunk(): Plugin {
  return {
    name: "worker-chunk",
    enforce: "pre",
    load: {
      filter: { id: /\?chunk-url$/ },
      handler(id) {
        const path = id.slice(0, -QUERY.length);
        if (this.environment.mode === "dev") return `export default ${JSON.stringify(`/@fs/${path}`)};`;
        return `export default import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: "chunk", id: path })};`;
      },
    },
  };
}
