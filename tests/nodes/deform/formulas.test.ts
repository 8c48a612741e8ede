import { expect, onTestFinished, test, vi } from "vitest";
import { meshOf } from "../../support/nodes.ts";
import { moved, near } from "./points.ts";

const QUARTER = Math.PI / 2;
const ROOT = Math.SQRT1_2;

// biome-ignore format: a case reads best as its name, then the points before and after.
const CASES = [
  ["TranslatePoints", "adds its offset", { x: 1, y: -2, z: 0.5 }, [[1, 2, 3]], [[2, 0, 3.5]]],
  ["ScalePoints", "stretches, mirrors and flattens", { x: 2, y: -1, z: 0 }, [[1, 2, 3]], [[2, -2, 0]]],
  ["RotatePoints", "turns about z, then x, then y", { x: QUARTER, y: QUARTER, z: QUARTER },
    [[1, 0, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 0, 1], [0, -1, 0]]],
  ["RotatePoints", "turns about its origin", { z: -QUARTER, origin: [1, 1, 5] },
    [[1, 1, 0], [3, 1, 2]], [[1, 1, 0], [1, -1, 2]]],
  ["TransformPoints", "reads its matrix row by row", { input_matrix: [0, 2, 0, 10, 1, 0, 0, 20, 0, 0, -1, 30, 0, 0, 0, 1] },
    [[1, 2, 3]], [[14, 21, 27]]],
  ["TransformPoints", "divides by the last row", { input_matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1] },
    [[2, 4, 3]], [[0.5, 1, 0.75]]],
  ["ShearPoints", "slides one coordinate by another", { direction: "x", axis: "z", shear_factor: -2 },
    [[1, 2, 3], [1, 2, -1]], [[-5, 2, 3], [3, 2, -1]]],
  ["TwistPoints", "turns the farthest point, on either side, by the angle", { axis: "x", angle: Math.PI },
    [[-4, 1, 0], [-2, 1, 0], [0, 1, 0], [2, 1, 0]], [[-4, -1, 0], [-2, 0, -1], [0, 1, 0], [2, 0, 1]]],
  ["TaperPoints", "narrows on both sides of the origin", { taper_factor: 1 },
    [[2, 4, -4], [2, 4, 0], [2, 4, 2]], [[0, 0, -4], [2, 4, 0], [1, 2, 2]]],
  ["TaperPoints", "scales just the enabled coordinates, even the axis's", { axis: "x", taper_factor: -1, displace_y: false, displace_z: true },
    [[2, 1, 1], [1, 1, 2]], [[4, 1, 2], [1.5, 1, 3]]],
  ["BendPoints", "joins a fixed end to a turned one with an arc", { angle: QUARTER, tightness: 0.75 },
    [[0, 0, 0], [0, 0, 1], [7, 0, 2], [0, 1, 2], [0, 0, 3], [0, 1, 4]],
    [[0, 0, 0], [0, 0, 1], [7, ROOT - 1, 1 + ROOT], [0, 2 * ROOT - 1, 1 + 2 * ROOT], [0, -1, 2], [0, -2, 3]]],
  ["BendPoints", "folds sharply at tightness 1", { angle: -QUARTER, tightness: 1, position: 0.25, along: "x", around: "z" },
    [[10, 0, 0], [10.9, 1, 0], [11, 1, 0], [14, 0, 5]], [[10, 0, 0], [10.9, 1, 0], [12, 0, 0], [11, -3, 5]]],
  ["BendPoints", "makes a U at half a turn", { angle: Math.PI, tightness: 0.75, along: "y", around: "x" },
    [[0, 0, 1], [0, 2, 1], [0, 4, 1]], [[0, 0, 1], [0, 0, 0], [0, 0, -1]]],
  ["BulgePoints", "adds the same to each coordinate when linear", { type: "linear", bulge_factor: 4 },
    [[1, -1, 0], [1, -1, 1], [1, -1, 2], [1, -1, 4]], [[1, -1, 0], [2.5, 0.5, 1], [3, 1, 2], [1, -1, 4]]],
  ["BulgePoints", "swells away from its origin, which stays", { bulge_factor: 10, origin: [1, 0, 0] },
    [[1, 1, -1], [4, 4, 0], [1, 0, 0], [1, 1, 1]], [[1, 1, -1], [7, 8, 0], [1, 0, 0], [1, 1, 1]]],
  ["BulgePoints", "does not shift the box by its origin", { type: "linear", axis: "x", origin: [2, 0, 0], displace_y: false },
    [[0, 0, 0], [4, 0, 0]], [[0, 0, -1.5], [4, 0, 0.5]]],
  ["SphereizePoints", "goes part of the way to the farthest point's sphere", { sphere_factor: 0.5 },
    [[0, 3, 4], [-1, 0, 0], [0, 0, 0]], [[0, 3, 4], [-3, 0, 0], [0, 0, 0]]],
  ["CenterPoints", "centres the box, not the mean", { center_y: false },
    [[1, 1, -6], [1, 1, -6], [5, 3, -2]], [[-2, 1, -2], [-2, 1, -2], [2, 3, 2]]],
  ["LinearWavePoints", "adds a sine of another coordinate", { axis: "y", along: "z", amplitude: 2, wavelength: 4, phase: QUARTER },
    [[5, 1, 0], [5, 1, 1], [5, 1, 2]], [[5, 3, 0], [5, 1, 1], [5, -1, 2]]],
  ["CylindricalWavePoints", "moves points from the axis, but not those on it", { along: "x", amplitude: 10, wavelength: 4 },
    [[1, 3, 4], [2, 3, 4], [3, 3, 4], [1, 0, 0]], [[1, 9, 12], [2, 3, 4], [3, -3, -4], [1, 0, 0]]],
  ["SetPosition", "sets the enabled coordinates", { x: 7, y: 8, z: -9, use_y: false }, [[1, 2, 3]], [[7, 2, -9]]],
  ["DeformationExpression", "reads the old position in all three formulas", { x_function: "y", y_function: "z", z_function: "k * x", k: 10 },
    [[1, 2, 3]], [[2, 3, 10]]],
  ["TweakPoints", "adds up offsets and passes over missing points", { tweaks: [[1, 1, 2, 3], [2, 9, 9, 9], [1, 1, 0, 0]] },
    [[1, 1, 1], [2, 2, 2]], [[1, 1, 1], [4, 4, 5]]],
];

test.each(CASES)("%s %s", (type, _, values, before, after) => {
  expect(moved(type, values, before)).toEqual(near(after));
});

const softCases = CASES.filter(([type]) => !["SetPosition", "DeformationExpression", "TweakPoints"].includes(type));

test.each(softCases)("%s %s, by each point's weight and within the box of all", (type, _, values, before, after) => {
  for (const shift of [0, 1, 2]) {
    const weights = before.map((_, point) => [0, 0.25, -2][(point + shift) % 3]);
    const blended = before.map((point, i) => point.map((value, k) => value + weights[i] * (after[i][k] - value)));
    expect(moved(type, values, before, weights)).toEqual(near(blended));
  }
});

test.each([
  ["ShearPoints", { direction: "x", axis: "x", shear_factor: 2 }],
  ["TwistPoints", { angle: 1 }],
  ["TaperPoints", { taper_factor: 1 }],
  ["BendPoints", { angle: 1 }],
  ["BendPoints", { angle: 0, along: "y" }],
  ["BendPoints", { angle: 1, along: "x" }],
  ["BulgePoints", {}],
  ["LinearWavePoints", { wavelength: 0, phase: 1 }],
  ["CylindricalWavePoints", { wavelength: 0, phase: 1 }],
])("%s with %j leaves a flat shape alone", (type, values) => {
  const flat = [1, 2, 3].map((k) => [k, -2 * k, 0]);
  expect(moved(type, values, flat)).toEqual(flat);
});

test("BendPoints keeps its digits at the slightest angle", () => {
  const rod = [0, 0.3, 0.7, 1].map((z) => [0, 0.123, z]);
  expect(moved("BendPoints", { angle: 1e-14 }, rod)).toEqual(near(rod));
});

test("TransformPoints names a point that has no place", () => {
  const input_matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0];
  expect(() => moved("TransformPoints", { input_matrix }, [[1, 1, 0]])).toThrow(/point 0 to infinity/);
});

test("a bend does not depend on the engine's tangent", () => {
  const bent = () => meshOf("BendPoints", { angle: 1 }, meshOf("PolySphere")).points.read();
  const expected = bent();
  const tan = vi.spyOn(Math, "tan").mockReturnValue(1);
  onTestFinished(() => tan.mockRestore());
  expect(bent()).toEqual(expected);
});
