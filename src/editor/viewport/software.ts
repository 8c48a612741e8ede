let renderer: string | undefined;

/** Whether WebGL has to do without a graphics card. The first call takes a while. */
export function isDrawnInSoftware(): boolean {
  renderer ??= nameOfRenderer();
  return /swiftshader|llvmpipe|software|basic render/i.test(renderer);
}

function nameOfRenderer(): string {
  const gl = document.createElement("canvas").getContext("webgl2", { antialias: false, depth: false });
  const about = gl?.getExtension("WEBGL_debug_renderer_info");
  const name = about ? String(gl?.getParameter(about.UNMASKED_RENDERER_WEBGL)) : "";
  gl?.getExtension("WEBGL_lose_context")?.loseContext();
  return name;
}
