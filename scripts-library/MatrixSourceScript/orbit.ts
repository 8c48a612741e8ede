// k3d:plugin-class="document"
// k3d:plugin-type="MatrixSourceScript"
// k3d:plugin-name="Orbit"
// k3d:plugin-description="A place on a circle round the z axis, turned along it."

const { mat4 } = k3d.geometry;
const turn = 2 * Math.PI * param.number("turns", 0.125);

// The last matrix acts first: step out, then swing round.
context.output = mat4.multiply(mat4.rotation([0, 0, 1], turn), mat4.translation([param.number("radius", 6), 0, 0]));
