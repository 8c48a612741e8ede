// k3d:plugin-class="document"
// k3d:plugin-type="MeshSourceScript"
// k3d:plugin-name="Gear"
// k3d:plugin-description="A spur gear with involute teeth."

const teeth = param.integer("teeth", 24, { min: 6, max: 200 });
const size = param.number("module", 0.4, { min: 0.01, description: "The pitch diameter for each tooth." });
const thickness = param.number("thickness", 1.2, { min: 0.01 });

const pressureAngle = (20 * Math.PI) / 180;
const pitch = (size * teeth) / 2;
const [root, base, tip] = [pitch - 1.25 * size, pitch * Math.cos(pressureAngle), pitch + size];

// A flank is the path of a string's end as it unwinds from the base circle.
const unwound = (radius: number) => {
  const angle = Math.acos(Math.min(1, base / radius));
  return Math.tan(angle) - angle;
};
const halfWidth = (radius: number) => Math.PI / (2 * teeth) + unwound(pitch) - unwound(radius);
const radii = [0, 0.25, 0.5, 0.75, 1].map((share) => root + share * (tip - root));
const tooth = [...radii.map((r) => [r, -halfWidth(r)]), ...radii.toReversed().map((r) => [r, halfWidth(r)])];
const outline = Array.from({ length: teeth }, (_, i) =>
  tooth.map(([r, turn]) => [r, turn + (2 * Math.PI * i) / teeth]),
).flat();

const mesh = new k3d.MeshBuilder();
const [bottom, top] = [-0.5, 0.5].map((side) =>
  outline.map(([r, turn]) => mesh.addPoint(r * Math.cos(turn), r * Math.sin(turn), side * thickness)),
);
for (let i = 0; i < outline.length; i++) {
  const next = (i + 1) % outline.length;
  mesh.addFace([bottom[i], bottom[next], top[next], top[i]]);
}
mesh.addFace(top);
mesh.addFace(bottom.toReversed());
context.output = mesh.build();
