// k3d:plugin-class="document"
// k3d:plugin-type="MeshSourceScript"
// k3d:plugin-name="MobiusStrip"
// k3d:plugin-description="A band with one side and one edge."

const radius = param.number("radius", 4, { min: 0 });
const width = param.number("width", 2.4, { min: 0 });
const halfTwists = param.integer("half_twists", 1, { min: 0 });
const [steps, lanes] = [120, 6];

const mesh = new k3d.MeshBuilder();
const rungs = Array.from({ length: steps }, (_, step) => {
  const turn = (2 * Math.PI * step) / steps;
  const tilt = (halfTwists * turn) / 2;
  return Array.from({ length: lanes + 1 }, (_, lane) => {
    const across = width * (lane / lanes - 0.5);
    const reach = radius + across * Math.cos(tilt);
    return mesh.addPoint(reach * Math.cos(turn), reach * Math.sin(turn), across * Math.sin(tilt));
  });
});

// After an odd number of half twists, the band meets its start upside down.
rungs.push(halfTwists % 2 ? rungs[0].toReversed() : rungs[0]);
for (let step = 0; step < steps; step++) {
  const [a, b] = [rungs[step], rungs[step + 1]];
  for (let lane = 0; lane < lanes; lane++) mesh.addFace([a[lane], b[lane], b[lane + 1], a[lane + 1]]);
}
context.output = mesh.build();
