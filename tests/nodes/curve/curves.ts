import { Mesh } from "meshloom/sdk";
import { expect } from "vitest";

/** A mesh of curves, each given as its coordinates. */
export function curvesOf(closed, ...curves) {
  let next = 0;
  const indices = curves.map((curve) => ({ closed, points: curve.map(() => next++) }));
  return Mesh.fromPlain({ points: curves.flat(), faces: [], curves: indices });
}

/** Counter-clockwise, `half` to each side of its centre. */
export const square = (half, x = 0, y = 0, z = 0) => [
  [x - half, y - half, z],
  [x + half, y - half, z],
  [x + half, y + half, z],
  [x - half, y + half, z],
];

/** The coordinates along the first curve. */
export function along(mesh) {
  const { points, curves } = mesh.toPlain();
  return curves[0].points.map((point) => points[point]);
}

export const near = (points) => points.map((point) => point.map((value) => expect.closeTo(value, 9)));
