import { describe, expect, test } from "vitest";
import { CUBE, SQUARE } from "../../support/meshes.ts";
import { measure, meshOf } from "../../support/nodes.ts";
import { faceSizes, pointsOf, rounded, selectedEdges, sheet } from "./support.ts";

const TOP = { ...CUBE, face_selection: [0, 1, 0, 0, 0, 0] };
const OPEN_BOX = { ...CUBE, faces: CUBE.faces.slice(1) };

describe("ExtrudeFaces", () => {
  test("lifts and insets a face in equal bands", () => {
    const output = meshOf("ExtrudeFaces", { distance: 3, inset: 0.5, segments: 2, group_faces: false }, TOP);
    expect(measure(output)).toMatchObject({ points: 16, faces: 14, closed: true, volume: expect.closeTo(8 + 7) });
    expect(pointsOf(output)).toContainEqual([0.75, 0.75, 2.5]);
    expect(pointsOf(output)).toContainEqual([0.5, 0.5, 4]);
  });

  test("insets a group evenly along a straight border, and moves its inner point only up", () => {
    const top = pointsOf(meshOf("ExtrudeFaces", { inset: 0.25 }, sheet("..", ".."))).filter(([, , z]) => z === 1);
    const steps = [0.25, 1, 1.75];
    expect(top.sort()).toEqual(steps.flatMap((x) => steps.map((y) => [x, y, 1])));
  });

  test("lifts grouped points along the normal of all their faces, or of the whole selection", () => {
    const lean = 1 + 1 / Math.sqrt(3);
    expect(pointsOf(meshOf("ExtrudeFaces", {}, TOP))).toContainEqual(rounded([lean, lean, lean]));
    expect(pointsOf(meshOf("ExtrudeFaces", { group_normals: true }, TOP))).toContainEqual([1, 1, 2]);
  });

  test("leaves a closed surface, which has no mean normal, where it is", () => {
    const sphere = meshOf("PolySphere");
    expect(pointsOf(meshOf("ExtrudeFaces", { group_normals: true }, sphere))).toEqual(pointsOf(sphere));
  });

  test("gives faces that touch at a point walls of their own", () => {
    expect(measure(meshOf("ExtrudeFaces", {}, sheet("#.", ".#")))).toMatchObject({ points: 9 + 8, faces: 4 + 8 });
  });

  test.each([false, true])("selects the walls: %s", (select_new_faces) => {
    const { face_selection } = meshOf("ExtrudeFaces", { select_new_faces }, TOP).toPlain();
    expect(face_selection).toEqual([...TOP.face_selection, ...Array(4).fill(Number(select_new_faces))]);
  });
});

describe("CapHoles", () => {
  test("closes only the loops with a selected edge, and selects the cap and its edges", () => {
    const tube = { ...CUBE, faces: CUBE.faces.slice(2) };
    const output = meshOf("CapHoles", { mesh_selection: { kind: "edge", indices: [0] } }, tube);
    expect(output.toPlain().face_selection).toEqual([0, 0, 0, 0, 1]);
    expect(selectedEdges(output)).toEqual(["0-1", "0-3", "1-2", "2-3"]);
  });

  test("gives holes that touch at their corners a cap each", () => {
    const output = meshOf("CapHoles", {}, sheet(".......", ". . . .", ".. . ..", ". . . .", "......."));
    expect(faceSizes(output).slice(27).sort()).toEqual([24, ...Array(8).fill(4)]);
    expect(measure(output)).toMatchObject({ closed: true, area: 70 });
    expect(new Set(output.toPlain().faces.map((face) => face.toSorted().join())).size).toBe(36);
  });

  test("does nothing with cap_polyhedra off", () => {
    expect(meshOf("CapHoles", { cap_polyhedra: false }, OPEN_BOX).toPlain()).toEqual(OPEN_BOX);
  });
});

describe("BevelPoints", () => {
  const corner = { ...CUBE, point_selection: [0, 0, 0, 0, 0, 0, 1, 0] };

  test("cuts a corner off, and selects what is new", () => {
    const output = meshOf("BevelPoints", { fraction: 0.25, distance: 0.5 }, corner);
    expect(measure(output)).toMatchObject({ points: 10, closed: true, volume: expect.closeTo(8 - 1 / 6) });
    expect(output.toPlain().point_selection).toEqual([0, 0, 0, 0, 0, 0, 0, 1, 1, 1]);
    expect(output.toPlain().face_selection).toEqual([0, 0, 0, 0, 0, 0, 1]);
    expect(selectedEdges(output)).toEqual(["7-8", "7-9", "8-9"]);
  });

  test("leaves the cut open without cap", () => {
    expect(measure(meshOf("BevelPoints", { cap: false }, corner))).toMatchObject({ faces: 6, closed: false });
  });

  test("caps a point on the boundary, but not one that has a single face", () => {
    expect(faceSizes(meshOf("BevelPoints", {}, sheet("..")))).toEqual([8, 8, 3, 3]);
  });

  test("cuts beyond the end of an edge when asked to", () => {
    const input = { ...SQUARE, point_selection: [1, 0, 0, 0] };
    expect(pointsOf(meshOf("BevelPoints", { fraction: 2 }, input))).toContainEqual([2, 0, 0]);
  });
});

test("Extrude lifts the top of a cube straight up", () => {
  const { points } = meshOf("Extrude", {}, { ...CUBE, face_selection: [0, 1, 0, 0, 0, 0] }).toPlain();
  expect(points.filter(([, , z]) => z > 1).map((point) => point.map(Math.abs))).toEqual(Array(4).fill([1, 1, 2]));
});
