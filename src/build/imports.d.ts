/** The build assembles WebAssembly text to its bytes. */
declare module "*.wat" {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

/** The address of a module, for starting it as a worker. */
declare module "*?chunk-url" {
  const url: string;
  export default url;
}
