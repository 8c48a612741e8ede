// k3d:plugin-class="document"
// k3d:plugin-type="MeshModifierScript"
// k3d:plugin-name="ColorBySlope"
// k3d:plugin-description="Paints flat ground one colour and steep ground another."

const flat = param.color("flat", [0.4, 0.62, 0.3]);
const steep = param.color("steep", [0.55, 0.5, 0.46]);
const limit = param.angle("limit", 0.7, { min: 0.01, description: "The slope that counts as wholly steep." });
const { pointNormals, polygonsOf, vec3 } = k3d.geometry;

// Each task is timed by itself, and its time shows beside its line.
const normals = context.task("normals", () => pointNormals(polygonsOf(context.input), context.input.points.read()));

context.task("paint", () => {
  const colors = context.output.point_attributes.create("Cs", "color", context.input.pointCount);
  for (let i = 0; i < colors.length; i += 3) {
    const slope = Math.acos(Math.min(1, Math.abs(normals[i + 2])));
    colors.set(vec3.lerp(flat, steep, Math.min(1, slope / limit) ** 3), i);
  }
});
