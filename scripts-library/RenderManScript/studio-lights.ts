// k3d:plugin-class="document"
// k3d:plugin-type="RenderManScript"
// k3d:plugin-name="StudioLights"
// k3d:plugin-description="A key light, a fill and a plastic surface for RIBEngine's scene."

const { ri } = context;

// Each call becomes one line of RIB, right after WorldBegin.
ri.LightSource("ambientlight", 1, "intensity", [0.15]);
ri.LightSource(
  "distantlight",
  2,
  "intensity",
  [param.number("key", 1, { min: 0 })],
  "from",
  [4, -6, 8],
  "to",
  [0, 0, 0],
);
ri.Color(param.color("color", [0.8, 0.8, 0.82]));
ri.Surface("plastic");
