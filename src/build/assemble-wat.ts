import type { Plugin } from "vite";
import startWabt from "wabt";

/** Importing a .wat file gives the bytes of its module. */
export function assembleWat(): Plugin {
  return {
    name: "assemble-wat",
    transform: {
      filter: { id: /\.wat$/ },
      async handler(text, path) {
        const module = (await startWabt()).parseWat(path, text, { simd: true });
        module.validate();
        return { code: `export default new Uint8Array([${module.toBinary({}).buffer}]);`, map: null, moduleType: "js" };
      },
    },
  };
}
