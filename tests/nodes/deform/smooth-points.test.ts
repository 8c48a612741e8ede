import { expect, test } from "vitest";
import { CUBE, CURVES, SQUARE } from "../../support/meshes.ts";
import { meshOf } from "../../support/nodes.ts";
import { near } from "./points.ts";

const smoothed = (mesh, smoothing = 1) => meshOf("SmoothPoints", { smoothing }, mesh).toPlain().points;

test.each([
  [1, 1 / 3],
  [0.75, 0.5],
  [-1.5, 2],
])("smoothing %d scales a cube by %d", (smoothing, scale) => {
  expect(smoothed(CUBE, smoothing)).toEqual(near(CUBE.points.map((point) => point.map((value) => scale * value))));
});

// biome-ignore format: coordinates read best in rows.
test("inner edges count twice, boundaries move and loose points stay", () => {
  expect(smoothed({ points: [...SQUARE.points, [9, 9, 9]], faces: [[0, 1, 2], [0, 2, 3]] })).toEqual([
    [0.75, 0.75, 0], [0.5, 0.5, 0], [0.25, 0.25, 0], [0.5, 0.5, 0], [9, 9, 9],
  ]);
});

test("a selected point is drawn to its unselected neighbours", () => {
  expect(smoothed({ ...SQUARE, point_selection: [0.5, 0, 0, 0] })).toEqual(SQUARE.points.with(0, [0.25, 0.25, 0]));
});

test("curves stay", () => {
  expect(smoothed(CURVES)).toEqual(CURVES.points);
});
