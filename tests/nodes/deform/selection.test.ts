import { expect, test } from "vitest";
import { CUBE } from "../../support/meshes.ts";
import { measure, meshOf } from "../../support/nodes.ts";
import { moved } from "./points.ts";

const ROW = [0, 1, 4].map((x) => [x, 0, 0]);
const heights = (points) => points.map(([, , z]) => z);

test.each([
  ["SetPosition", { z: 2 }],
  ["DeformationExpression", { z_function: "2" }],
])("%s takes any weight but 0 as 1", (type, values) => {
  expect(heights(moved(type, values, ROW, [0, 0.1, -3]))).toEqual([0, 2, 2]);
});

test("TweakPoints ignores weights and keeps them", () => {
  const tweaks = ROW.map((_, point) => [point, 0, 0, 2]);
  const output = meshOf("TweakPoints", { tweaks }, { points: ROW, point_selection: [0, 0.5, 0] }).toPlain();
  expect([heights(output.points), output.point_selection]).toEqual([
    [2, 2, 2],
    [0, 0.5, 0],
  ]);
});

test("selected faces move their points", () => {
  const lidRaised = meshOf("TranslatePoints", { z: 1 }, { ...CUBE, face_selection: [0, 1, 0, 0, 0, 0] });
  expect(measure(lidRaised).volume).toBeCloseTo(12, 12);
});

test("picked points replace the incoming selection", () => {
  const mesh_selection = { kind: "point", indices: [2] };
  expect(heights(moved("TranslatePoints", { z: 1, mesh_selection }, ROW, [1, 1, 0]))).toEqual([0, 0, 1]);
});

test("DeformationExpression does not evaluate unselected points", () => {
  expect(heights(moved("DeformationExpression", { z_function: "1 / x" }, ROW, [0, 1, 1]))).toEqual([0, 1, 0.25]);
});

test("DeformationExpression names the formula, the point and the column that failed", () => {
  expect(() => moved("DeformationExpression", { y_function: "y + sqrt(2 - x)" }, ROW)).toThrow(
    expect.objectContaining({
      problem: expect.stringMatching(/^"y_function" at point = 2: Column 5: sqrt/),
      location: { property: "y_function", column: 5 },
    }),
  );
});
