import { Kernel } from "../../data/kernel.ts";

/** A node that calls `readGLTF` or `writeGLTF` lists this in its `requires`. */
export const GLTF_KERNEL = new Kernel("the glTF library", async () => {
  const library = await import("./library.ts");
  await library.ready;
  return library;
});
