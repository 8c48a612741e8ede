import { expect, test } from "vitest";
import { CUBE, L_PRISM, SQUARE } from "../../support/meshes.ts";
import { measure, meshOf } from "../../support/nodes.ts";
import { box, positionError, withPositions } from "./shapes.ts";

const solid = (volume) => ({ closed: true, volume: expect.closeTo(volume, 7) });
const areaOfFace = (mesh, f) =>
  measure(meshOf("FrozenMesh", { mesh: { points: mesh.toPlain().points, faces: [mesh.toPlain().faces[f]] } })).area;

test("the border has an even width, also round a concave corner", () => {
  const result = meshOf("InsetFaces", { distance: 0.1 }, withPositions(L_PRISM));
  expect(measure(result)).toMatchObject({ ...solid(3), points: 12 + 36, faces: 8 + 36 });
  expect(areaOfFace(result, 1)).toBeCloseTo(1.8 ** 2 - 1, 12);
  expect(positionError(result)).toBeLessThan(1e-12);
  expect(result.toPlain().face_selection).toBeUndefined();
});

test("depth sinks the inner face, which is what stays selected", () => {
  const result = meshOf("InsetFaces", { distance: 0.5, depth: -0.3 }, { ...CUBE, face_selection: [0, 1, 0, 0, 0, 0] });
  expect(measure(result)).toMatchObject(solid(8 - (0.3 * (4 + 2 + 1)) / 3));
  expect(result.toPlain().face_selection).toEqual([0, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
});

test("a region has one border, which follows a fold", () => {
  const result = meshOf(
    "InsetFaces",
    { distance: 0.5, mode: "region" },
    { ...CUBE, face_selection: [0, 1, 0, 1, 0, 0] },
  );
  expect(measure(result)).toMatchObject({ ...solid(8), points: 14, faces: 12, area: expect.closeTo(24, 12) });
  expect(result.toPlain().points).toContainEqual([1, 0.5, 1]);
});

test("a region without a border only grows by the depth", () => {
  expect(measure(meshOf("InsetFaces", { mode: "region", depth: 0.5 }, CUBE))).toMatchObject({ ...solid(27), faces: 6 });
});

test("each face stops short of overlapping itself", () => {
  const result = meshOf("InsetFaces", { distance: 1 }, box([4, 4, 0.5]));
  expect(areaOfFace(result, 1)).toBeCloseTo(36, 12);
  expect(areaOfFace(result, 2)).toBeCloseTo(0.01 * 7.01, 12);
});

test("a waist limits the border before any edge is used up", () => {
  const outline = [
    [-5, -5],
    [0, -0.5],
    [5, -5],
    [5, 5],
    [0, 0.5],
    [-5, 5],
  ];
  const result = meshOf(
    "InsetFaces",
    { distance: 1 },
    { points: outline.map(([x, y]) => [x, y, 0]), faces: [[0, 1, 2, 3, 4, 5]] },
  );
  expect(result.toPlain().points[7][1]).toBeCloseTo(-0.005, 12);
});

test("a negative distance grows the face", () => {
  expect(areaOfFace(meshOf("InsetFaces", { distance: -1 }, SQUARE), 0)).toBeCloseTo(9, 12);
});
