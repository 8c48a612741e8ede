// k3d:plugin-class="document"
// k3d:plugin-type="MeshSourceScript"
// k3d:plugin-name="LSystemTree"
// k3d:plugin-description="A tree grown by rewriting a string and walking it."

const generations = param.integer("generations", 6, { min: 1, max: 9 });
const spread = param.angle("spread", 0.6);
const shrink = param.number("shrink", 0.74, { min: 0.3, max: 0.95 });
const random = k3d.geometry.seededRandom(param.integer("seed", 1));
const { mat4 } = k3d.geometry;

// F grows a limb, & leans and shrinks, / rolls, and brackets hold a branch. A is a bud.
let word = "A";
for (let i = 0; i < generations; i++) word = word.replaceAll("A", "F[&A]/[&A]/[&A]");

const mesh = new k3d.MeshBuilder();
const saved = [];
let turtle = mat4.scaling([4, 4, 4]);
for (const letter of word) {
  if (letter === "[") saved.push(turtle);
  if (letter === "]") turtle = saved.pop() ?? turtle;
  if (letter === "/") turtle = mat4.multiply(turtle, mat4.rotation([0, 0, 1], 1.7 + 0.8 * random()));
  if (letter === "&")
    turtle = mat4.multiply(
      turtle,
      mat4.rotation([1, 0, 0], spread * (0.6 + 0.8 * random())),
      mat4.scaling([shrink, shrink, shrink]),
    );
  if (letter !== "F") continue;
  const limb = (u: number, v: number) => {
    const radius = 0.08 * (1 - v + v * shrink);
    const point = Float64Array.of(radius * Math.cos(2 * Math.PI * u), radius * Math.sin(2 * Math.PI * u), v);
    mat4.transformPoints(point, turtle);
    return point;
  };
  mesh.addSurface(6, 1, limb, { wrapU: true });
  turtle = mat4.multiply(turtle, mat4.translation([0, 0, 1]));
}
context.output = mesh.build();
