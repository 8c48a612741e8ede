import { describe, expect, test } from "vitest";
import { meshOf } from "../../support/nodes.ts";
import { along, curvesOf, near, square } from "./curves.ts";

test("CurveLine runs from start to end", () => {
  expect(along(meshOf("CurveLine", { start: [1, 0, 0], end: [3, 4, 0], segments: 2 }))).toEqual([
    [1, 0, 0],
    [2, 2, 0],
    [3, 4, 0],
  ]);
});

test.each([
  [
    "x",
    [
      [0, 1, 0],
      [0, 0, 1],
    ],
  ],
  [
    "y",
    [
      [0, 0, 1],
      [1, 0, 0],
    ],
  ],
  [
    "z",
    [
      [1, 0, 0],
      [0, 1, 0],
    ],
  ],
])("CurveCircle turns counter-clockwise about %s", (axis, start) => {
  const mesh = meshOf("CurveCircle", { radius: 1, segments: 4, axis });
  expect(along(mesh).slice(0, 2)).toEqual(near(start));
  expect(mesh.toPlain().curves).toEqual([{ closed: true, points: [0, 1, 2, 3] }]);
});

test("CurveCircle makes an open arc of less than a turn", () => {
  const mesh = meshOf("CurveCircle", { radius: 1, segments: 4, center: [0, 0, 2], sweep_angle: Math.PI });
  expect(mesh.toPlain().curves[0].closed).toBe(false);
  expect(along(mesh).slice(4)).toEqual(near([[-1, 0, 2]]));
});

test("CurveSpiral rises and widens", () => {
  const values = { turns: 0.5, segments: 4, start_radius: 1, end_radius: 3, height: 4, clockwise: true };
  expect(along(meshOf("CurveSpiral", values))).toEqual(
    near([
      [1, 0, 0],
      [0, -2, 2],
      [-3, 0, 4],
    ]),
  );
});

describe("ResampleCurve", () => {
  const bent = () =>
    curvesOf(false, [
      [0, 0, 0],
      [3, 0, 0],
      [3, 0, 0],
      [3, 1, 0],
    ]);

  test("spaces points evenly, and attributes follow", () => {
    const input = bent();
    input.point_attributes.create("heat", "double", [0, 3, 3, 4]);
    input.primitives[0].attributes.create("vertex").create("age", "double", [0, 6, 6, 8]);
    const output = meshOf("ResampleCurve", { segments: 4 }, input);
    expect(along(output)).toEqual(
      near([
        [0, 0, 0],
        [1, 0, 0],
        [2, 0, 0],
        [3, 0, 0],
        [3, 1, 0],
      ]),
    );
    expect([[...output.point_attributes.lookup("heat")].sort()]).toEqual(near([[0, 1, 2, 3, 4]]));
    expect([[...output.primitives[0].attributes.lookup("vertex").lookup("age")]]).toEqual(near([[0, 2, 4, 6, 8]]));
  });

  test("by length, no step is longer than asked", () => {
    const counts = [2, 1.9].map((length) => meshOf("ResampleCurve", { mode: "length", length }, bent()).pointCount);
    expect(counts).toEqual([3, 4]);
    expect(() => meshOf("ResampleCurve", { mode: "length", length: 1e-12 }, bent())).toThrow("the limit is");
  });

  test("a smooth curve passes through the points and bows out between them", () => {
    const points = along(meshOf("ResampleCurve", { segments: 8, smooth: true }, curvesOf(true, square(1))));
    expect(points).toHaveLength(8);
    expect(points.slice(0, 3)).toEqual(
      near([
        [-1, -1, 0],
        [0, -1.25, 0],
        [1, -1, 0],
      ]),
    );
  });

  test("leaves a curve alone unless all its points are selected", () => {
    const input = curvesOf(true, square(1), square(1, 5));
    input.point_selection = [1, 1, 1, 1, 1, 1, 1, 0];
    const { curves } = meshOf("ResampleCurve", { segments: 8 }, input).toPlain();
    expect(curves.map(({ points }) => points.length)).toEqual([8, 4]);
  });
});
