// k3d:plugin-class="document"
// k3d:plugin-type="MeshSourceScript"
// k3d:plugin-name="VectorField"
// k3d:plugin-description="A swirl as a primitive type of its own, for ArrowPainter to draw."

const count = param.integer("count", 12, { min: 2, max: 200 });

const points: number[] = [];
const directions: number[] = [];
for (let i = 0; i < count * count; i++) {
  const [x, y] = [i % count, Math.floor(i / count)].map((step) => 10 * (step / (count - 1) - 0.5));
  points.push(x, y, 0);
  directions.push(-y / 8, x / 8, Math.exp(-(x * x + y * y) / 8));
}

// A point_index array stays right when meshes are merged.
const arrows = new k3d.Primitive("arrows");
const table = arrows.structure.create("arrow");
table.create(
  "points",
  "point_index",
  Array.from({ length: count * count }, (_, i) => i),
);
table.create("directions", "vector3", directions);
context.output = new k3d.Mesh(points, [arrows]);
