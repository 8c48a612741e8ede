import { k3d } from "meshloom";
import { expect, test } from "vitest";
import { CUBE, CURVES, L_PRISM, NON_MANIFOLD } from "../../support/meshes.ts";
import { chain, meshOf, nodeWith, wire } from "../../support/nodes.ts";

function measured(input_mesh) {
  const node = nodeWith("MeshMeasure", {}, { input_mesh });
  return Object.fromEntries(node.propertyNames.slice(1).map((name) => [name, node[name]]));
}

test("a concave solid is measured whole, whatever is selected", () => {
  const points = L_PRISM.points.map(([x, y, z]) => [x + 10, y - 5, z]);
  expect(measured({ ...L_PRISM, points, point_selection: Array(12).fill(0) })).toEqual({
    ...{ point_count: 12, edge_count: 18, face_count: 8, curve_count: 0 },
    ...{ min: [10, -5, 0], max: [12, -3, 1], center: [11, -4, 0.5], size: [2, 2, 1] },
    ...{ area: expect.closeTo(14, 12), volume: expect.closeTo(3, 12), closed: true },
  });
});

test("an empty mesh measures nothing", () => {
  expect(new Set(Object.values(measured({ points: [] })).flat())).toEqual(new Set([0, false]));
});

test("an open or non-manifold mesh has no volume", () => {
  expect(measured({ ...CUBE, faces: CUBE.faces.slice(1) })).toMatchObject({ area: 20, volume: 0, closed: false });
  expect(measured(NON_MANIFOLD)).toMatchObject({ edge_count: 13, volume: 0, closed: false });
});

test("an inside-out mesh has a negative volume", () => {
  const faces = CUBE.faces.map((face) => face.toReversed());
  expect(measured({ ...CUBE, faces })).toMatchObject({ volume: expect.closeTo(-8, 12), closed: true });
});

test("curves have a count and a box", () => {
  expect(measured(CURVES)).toMatchObject({ point_count: 7, curve_count: 2, face_count: 0, size: [3, 1, 2], area: 0 });
});

test("a quadric is measured as polygons", () => {
  const { closed, size, volume } = measured(meshOf("QuadricSphere", { radius: 1 }));
  expect({ closed, size }).toEqual({ closed: true, size: Array(3).fill(expect.closeTo(2, 1)) });
  expect(volume / ((4 / 3) * Math.PI)).toBeCloseTo(1, 1);
});

test("a measure drives another node, and follows its mesh", () => {
  const doc = k3d.newDocument();
  const [, scale, measure] = chain(doc, ["FrozenMesh", { mesh: CUBE }], "ScalePoints", "MeshMeasure");
  const grid = Object.assign(doc.newNode("PolyGrid"), { rows: 1 });
  wire(doc, measure, grid, "columns", "volume");
  expect(grid.output_mesh.faceCount).toBe(8);
  scale.x = 3;
  expect(grid.output_mesh.faceCount).toBe(24);
});
