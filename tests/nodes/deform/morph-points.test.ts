import { expect, test } from "vitest";
import { nodeWith } from "../../support/nodes.ts";

const row = (...xs) => ({ points: xs.map((x) => [x, 0, 0]) });
const xsOf = (node) => node.output_mesh.toPlain().points.map(([x]) => x);

test("with no target nothing moves", () => {
  expect(xsOf(nodeWith("MorphPoints", { amount1: 1 }, { input_mesh: row(1, 2) }))).toEqual([1, 2]);
});

test("each target pulls from the original position by its own amount", () => {
  const meshes = { input_mesh: row(1, 2), target1: row(5, 2), target2: row(2, 12) };
  expect(xsOf(nodeWith("MorphPoints", { amount1: 0.25, amount2: -2 }, meshes))).toEqual([0, -18]);
});

test("a short target moves only its points, and a long one's extra points are unused", () => {
  const morphedTo = (target1) => xsOf(nodeWith("MorphPoints", { amount1: 1 }, { input_mesh: row(1, 2), target1 }));
  expect(morphedTo(row(7))).toEqual([7, 2]);
  expect(morphedTo(row(7, 8, 9))).toEqual([7, 8]);
});

test("ports grow in pairs, and a gap keeps the pairs together", () => {
  const node = nodeWith("MorphPoints", {}, { input_mesh: row(0), target2: row(10), target3: row(100) });
  expect(node.propertyNames.filter((name) => /[45]$/.test(name))).toEqual(["target4", "amount4"]);
  node.amount3 = 2;
  expect(xsOf(node)).toEqual([205]);
});

test("weights scale the blend", () => {
  const input_mesh = { ...row(0, 0), point_selection: [0, 0.5] };
  expect(xsOf(nodeWith("MorphPoints", { amount1: 1 }, { input_mesh, target1: row(8, 8) }))).toEqual([0, 4]);
});
