// How the time of every modifier grows with its input: at its defaults, on a torus and on one with eight times the faces.
import { k3d } from "../../dist/lib/index.js";
import { printTable } from "./figures.mjs";

const SHOWN = 8;

/** On a fresh input each time, so that nothing derived from it is cached. */
function milliseconds({ name, properties }, segments) {
  const doc = k3d.newDocument();
  const torus = Object.assign(doc.newNode("PolyTorus"), { u_segments: 2 * segments, v_segments: segments });
  const node = doc.newNode(name);
  doc.setDependency(
    node.getProperty(`input_mesh${properties.input_mesh.repeatFrom ?? ""}`),
    torus.getProperty("output_mesh"),
  );
  torus.output_mesh;
  const start = performance.now();
  node.getProperty(node.propertyNames.at(-1)).value;
  return performance.now() - start;
}

const modifiers = k3d.plugin
  .factories()
  .filter(({ properties, outputs }) => properties?.input_mesh && Object.keys(outputs).length > 0);
const rows = modifiers.map((factory) => {
  const [small, large] = [71, 200].map((segments) => Math.min(...[1, 2].map(() => milliseconds(factory, segments))));
  return { name: factory.name, small, large };
});
const slowest = rows.sort((a, b) => b.large - a.large).slice(0, SHOWN);
printTable([
  [`The ${SHOWN} slowest of ${rows.length} modifiers`, "10,000 faces (ms)", "80,000 faces (ms)", "Growth"],
  ...slowest.map(({ name, small, large }) => [
    name,
    small.toFixed(0),
    large.toFixed(0),
    `${(large / small).toFixed(1)}×`,
  ]),
]);
