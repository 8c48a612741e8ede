import { expect, test } from "vitest";
import { measure, meshOf } from "../../support/nodes.ts";

/** How many separate fans of faces meet at the points, in all: one each in a manifold. */
function countFans({ faces }) {
  const turns = new Map(
    faces.flatMap((face) => face.map((point, i) => [`${point} ${face.at(i - 2)}`, `${point} ${face.at(i - 1)}`])),
  );
  let fans = 0;
  for (let edge of turns.keys()) {
    fans++;
    for (let next = turns.get(edge); turns.delete(edge); next = turns.get(edge)) edge = next;
  }
  return fans;
}

test("a distance gives a ball, around its level", () => {
  const mesh = meshOf("Isosurface", {
    function: "sqrt((x-20)^2+y^2+z^2)",
    level: 3,
    center: [20, 0, 0],
    size: [10, 8, 7],
  });
  for (const [x, y, z] of mesh.toPlain().points) expect(Math.abs(Math.hypot(x - 20, y, z) - 3)).toBeLessThan(0.02);
  expect(measure(mesh).volume / (36 * Math.PI)).toBeCloseTo(1, 1);
});

test.each([
  ["a gyroid", "sin(x)*cos(y) + sin(y)*cos(z) + sin(z)*cos(x)"],
  ["noise", "sin(917*x*y + 311*z*z + 173*x + 59*y*z)"],
  ["a field that is 0 on samples", "abs(x) + abs(y) + abs(z) - 3.75"],
])("%s is closed and manifold, with no two points alike", (_, formula) => {
  const mesh = meshOf("Isosurface", { function: formula, resolution: 20 });
  const plain = mesh.toPlain();
  expect(measure(mesh).closed).toBe(true);
  expect(countFans(plain)).toBe(mesh.pointCount);
  expect(new Set(plain.points.map(String)).size).toBe(mesh.pointCount);
});

test("the box closes a shape that reaches it", () => {
  const heights = meshOf("Isosurface", { function: "z - 1" })
    .toPlain()
    .points.map(([, , z]) => z);
  expect([Math.min(...heights), Math.max(...heights)]).toEqual([-5, expect.closeTo(1, 9)]);
});

test("is empty where nothing is inside, and refuses what it cannot sample", () => {
  expect(meshOf("Isosurface", { function: "1" }).pointCount).toBe(0);
  expect(() => meshOf("Isosurface", { function: "sqrt(x)" })).toThrow('"function" at x = -4.875');
  expect(() => meshOf("Isosurface", { size: [1, 0, 1] })).toThrow("no room");
  expect(() => meshOf("Isosurface", { resolution: 400 })).toThrow(
    "This would take 64,000,000 samples; the limit is 50,000,000. Lower the resolution.",
  );
});
