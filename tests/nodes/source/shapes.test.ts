import { describe, expect, test } from "vitest";
import { measure, meshOf, nodeWith } from "../../support/nodes.ts";

const faceSizes = (mesh) => new Set(mesh.toPlain().faces.map((face) => face.length));

test.each([
  ["PolyCube", { columns: 3, rows: 4, slices: 2 }, 2],
  ["PolyIcosahedron", {}, 2],
  ["PolySphere", { u_segments: 3, v_segments: 2 }, 2],
  ["PolySphere", { type: "quad_only_sphere", u_segments: 6, v_segments: 2 }, 2],
  ["PolySphere", { type: "quad_only_sphere", u_segments: 5 }, 2],
  ["PolySphere", { type: "sphereized_cylinder" }, 2],
  ["PolyCylinder", { top_segments: 3 }, 2],
  ["PolyCylinder", { top_segments: 1, bottom_segments: 2, u_power: 3 }, 2],
  ["PolyCone", { v_power: 2 }, 2],
  ["PolyTorus", { u_power: 0, v_power: 2 }, 0],
])("%s %o is closed, faces outward and has no two points alike", (type, values, eulerNumber) => {
  const mesh = meshOf(type, values);
  const { points, faces } = mesh.toPlain();
  expect(measure(mesh).closed).toBe(true);
  expect(measure(mesh).volume).toBeGreaterThan(0);
  expect(points.length - faces.flat().length / 2 + faces.length).toBe(eulerNumber);
  expect(new Set(points.map((point) => point.map((value) => value.toFixed(6)).join())).size).toBe(points.length);
});

test.each([
  ["PolyCube", "width"],
  ["PolySphere", "radius"],
  ["PolyCylinder", "zmax"],
  ["PolyCone", "height"],
  ["PolyDisk", "radius"],
  ["PolyTorus", "minorradius"],
  ["PolyIcosahedron", "radius"],
  ["SurfacePlot", "u_size"],
  ["LinearKnot", "scale"],
  ["LinearLissajousCurve", "xamp"],
])("%s keeps its structure arrays when %s changes", (type, property) => {
  const node = nodeWith(type);
  const [points, ...structure] = node.output_mesh.arrays;
  node[property] = 1.5;
  const after = node.output_mesh.arrays;
  expect(after[0]).not.toEqual(points);
  for (const [i, array] of structure.entries()) expect(after[i + 1]).toBe(array);
});

test("PolyCube numbers its faces +y, +x, −y, −x, +z, −z", () => {
  const { faces } = meshOf("PolyCube").toPlain();
  expect(faces.map((face) => face.toSorted().join(""))).toEqual(["0145", "1256", "2367", "0347", "0123", "4567"]);
});

test("a cone has one apex and a disk one centre", () => {
  expect(meshOf("PolyCone", { u_segments: 4, v_segments: 1 }).toPlain().points[0]).toEqual([0, 0, 10]);
  expect(measure(meshOf("PolyCone", { u_segments: 4, v_segments: 1, bottom: false }))).toMatchObject({
    points: 5,
    faces: 4,
  });
  expect(measure(meshOf("PolyDisk", { u_segments: 4 }))).toMatchObject({
    points: 9,
    faces: 8,
    area: expect.closeTo(50),
  });
});

test("a quad_only_sphere keeps its triangles when they cannot be paired", () => {
  expect(faceSizes(meshOf("PolySphere", { type: "quad_only_sphere", u_segments: 6 }))).toEqual(new Set([4]));
  expect(faceSizes(meshOf("PolySphere", { type: "quad_only_sphere", u_segments: 5 }))).toEqual(new Set([3, 4]));
});

test("the curves carry their width", () => {
  const [curve] = meshOf("LinearKnot", { width: 0.25 }).primitives;
  expect([...curve.attributes.lookup("constant").lookup("width")]).toEqual([0.25]);
});

describe("SurfacePlot", () => {
  test("gets a port for a free variable", () => {
    const node = nodeWith("SurfacePlot", { function: "k * u", u_samples: 1, v_samples: 1, u_size: 2, v_size: 2 });
    node.k = 3;
    expect(node.output_mesh.toPlain().points[3]).toEqual([1, 1, 3]);
  });

  test("says where its formula has no value", () => {
    expect(() => meshOf("SurfacePlot", { function: "1 / u", u_samples: 2 })).toThrow('"function" at u = 0, v = -10');
  });
});
