// k3d:plugin-class="document"
// k3d:plugin-type="MeshPainterScript"
// k3d:plugin-name="ArrowPainter"
// k3d:plugin-description="Draws VectorField's primitive as darts. Set primitive_type to arrows."

const { vec3 } = k3d.geometry;
const table = context.primitive.structure.lookup("arrow");
const directions = table?.lookup("directions", "vector3") ?? [];

// A painter turns its primitive into faces and curves, which the viewport knows how to draw.
const darts = new k3d.MeshBuilder();
for (const [i, point] of table?.lookup("points", "point_index")?.entries() ?? []) {
  const [start, direction] = [vec3.at(context.input.points.read(), point), vec3.at(directions, i)];
  const side = vec3.scale(vec3.cross(direction, [0, 0.1, 1]), 0.15);
  const corners = [vec3.subtract(start, side), vec3.add(start, side), vec3.add(start, direction)];
  darts.addFace(corners.map((corner) => darts.addPoint(...corner)));
}
context.output = darts.build();
