import { expect, test } from "vitest";
import { CUBE, L_PRISM } from "../../support/meshes.ts";
import { measure, meshOf } from "../../support/nodes.ts";
import { box, withPositions } from "./shapes.ts";

const hullOf = (points) => meshOf("ConvexHull", {}, { points, faces: [] });

test("fills dents, with one face for each flat side", () => {
  expect(measure(meshOf("ConvexHull", {}, L_PRISM))).toMatchObject({
    points: 10,
    faces: 7,
    closed: true,
    volume: expect.closeTo(3.5, 12),
  });
});

test("keeps the exact positions and attributes of the points that it uses", () => {
  const hull = meshOf("ConvexHull", {}, withPositions(box([1e-3, 2e-3, 3e-3], [1e5 + 0.1, 0.2, 0.3])));
  expect(measure(hull)).toMatchObject({ points: 8, faces: 6, closed: true });
  expect(hull.point_attributes.lookup("where")).toEqual(hull.points.read());
});

test("passes over inner and doubled points", () => {
  expect(hullOf([[0, 0, 0], ...CUBE.points, ...CUBE.points]).toPlain().points).toEqual(CUBE.points);
});

test("points in a plane give one polygon", () => {
  const points = [0, 1, 2].flatMap((u) => [0, 1, 2].map((v) => [3 * u, v, 4 * u]));
  expect(measure(hullOf(points))).toMatchObject({ points: 4, faces: 1, area: expect.closeTo(20, 12) });
});

test("points in a line are an error, and no points give nothing", () => {
  expect(() => hullOf([0, 1, 5].map((t) => [t, 2 * t, 1]))).toThrow(/one line/);
  expect(() => hullOf([[1, 2, 3]])).toThrow(/one line/);
  expect(hullOf([]).pointCount).toBe(0);
});

test("takes quadrics", () => {
  const sphere = meshOf("QuadricSphere");
  const { volume } = measure(meshOf("Polygonize", {}, sphere));
  expect(measure(meshOf("ConvexHull", {}, sphere))).toMatchObject({ closed: true, volume: expect.closeTo(volume, 9) });
});

test("points along the edges of a box are not kept", () => {
  for (const cuts of [2, 3, 6, 9]) {
    const box = meshOf("PolyCube", { columns: cuts, rows: cuts, slices: cuts, width: 9, height: 9, depth: 9 });
    expect(measure(meshOf("ConvexHull", {}, box))).toMatchObject({ points: 8, faces: 6, closed: true });
  }
});
