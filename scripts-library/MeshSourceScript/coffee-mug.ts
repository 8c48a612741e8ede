// k3d:plugin-class="document"
// k3d:plugin-type="MeshSourceScript"
// k3d:plugin-name="CoffeeMug"
// k3d:plugin-description="A mug with a handle, as one closed surface."

const radius = param.number("radius", 4, { min: 1 });
const height = param.number("height", 9, { min: 2 });
const wall = Math.min(param.number("wall", 0.4, { min: 0.05 }), radius / 2, height / 4);
const sides = 20;

// Rings from the foot up the outside, over the rim and down the inside: [radius, z].
const outside = [0, 0.04, 0.22, 0.32, 0.72, 0.82, 0.98, 1].map((share) => [radius, share * height]);
const inside = [height, 0.97 * height, 1.5 * wall, wall].map((z) => [radius - wall, z]);
const profile = [[0.85 * radius, 0], ...outside, ...inside, [0.6 * (radius - wall), wall]];

const mesh = new k3d.MeshBuilder();
const turnOf = (side: number) => (2 * Math.PI * (side - 0.5)) / sides;
const rings = profile.map(([r, z]) =>
  Array.from({ length: sides }, (_, i) => mesh.addPoint(r * Math.cos(turnOf(i)), r * Math.sin(turnOf(i)), z)),
);
const quad = (a: number[], b: number[], i: number) => [a[i], a[(i + 1) % a.length], b[(i + 1) % a.length], b[i]];

// Two faces stay open, for the ends of the handle.
const [low, high] = [3, 5];
for (let ring = 0; ring + 1 < rings.length; ring++) {
  for (let i = ring === low || ring === high ? 1 : 0; i < sides; i++)
    mesh.addFace(quad(rings[ring], rings[ring + 1], i));
}
mesh.addFace(rings[0].toReversed());
mesh.addFace(rings[rings.length - 1]);

// The handle is a square tube, bent through half a turn from the lower opening to the upper one.
const [y, outer, inner] = [radius * Math.sin(turnOf(1)), 0.3 * height, 0.2 * height];
const sections = [1, 2, 3, 4, 5].map((step) => {
  const [out, up] = [Math.sin((step * Math.PI) / 6), -Math.cos((step * Math.PI) / 6)];
  const corner = (side: number, bend: number) =>
    mesh.addPoint(radius + 0.1 * height + bend * out, side * y, 0.52 * height + bend * up);
  return [corner(-1, outer), corner(1, outer), corner(1, inner), corner(-1, inner)];
});
const tube = [quad(rings[low], rings[low + 1], 0), ...sections, quad(rings[high], rings[high + 1], 0).toReversed()];
for (let i = 0; i + 1 < tube.length; i++)
  for (let side = 0; side < 4; side++) mesh.addFace(quad(tube[i], tube[i + 1], side));

context.output = mesh.build();
