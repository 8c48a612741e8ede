import { Kernel } from "../../data/kernel.ts";

export const gltfLibrary = new Kernel("the glTF library", async () => {
  const library = await import("./library.ts");
  await library.ready;
  return library;
});
