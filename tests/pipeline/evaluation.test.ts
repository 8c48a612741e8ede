import { k3d, NodeError } from "meshloom";
import { expect, test } from "vitest";
import { createTestEngine } from "../support/engine.ts";
import { chain, wire } from "../support/nodes.ts";
import { engineWithWork } from "../support/timed-nodes.ts";

const DEFORMERS = [
  ["TranslatePoints", { x: 1 }],
  ["TwistPoints", { angle: 0.1 }],
  ["ScalePoints", { y: 1.01 }],
  "LinearWavePoints",
];
const deformers = (count) => Array.from({ length: count }, (_, i) => DEFORMERS[i % 4]);

test("a chain of 100 deformers shares every array but the points, and no write reaches an input", () => {
  const nodes = chain(k3d.newDocument(), "PolyCube", "SetColor", ...deformers(100));
  const first = nodes[1].output_mesh;
  const before = first.toPlain();
  const meshes = nodes.slice(1).map((node) => node.output_mesh);
  expect(first.arrays.length).toBeGreaterThan(4);
  for (const mesh of meshes) for (let i = 1; i < first.arrays.length; i++) expect(mesh.arrays[i]).toBe(first.arrays[i]);
  expect(new Set(meshes.map((mesh) => mesh.points.read())).size).toBe(101);
  expect(first.toPlain()).toEqual(before);
});

test("a chain of 10,000 nodes evaluates, and again after its start changes", () => {
  const nodes = chain(k3d.newDocument(), "PolyCube", ...Array(10_000).fill(["TranslatePoints", { x: 1 }]));
  const rightmost = () =>
    Math.max(
      ...nodes
        .at(-1)
        .output_mesh.toPlain()
        .points.map(([x]) => x),
    );
  expect(rightmost()).toBe(10_002.5);
  nodes[0].width = 7;
  expect(rightmost()).toBe(10_003.5);
});

test("reading runs the dirty nodes that it needs, once each, and nothing else", async () => {
  const { work, ran } = await engineWithWork();
  const top = work("top", 1);
  const [left, right] = [work("left", 2, top), work("right", 3, top)];
  const bottom = work("bottom", 4, left, right);
  work("aside", 5, top);
  top.a = 1;
  expect(ran).toEqual([]);
  expect([bottom.output, bottom.output]).toEqual([2, 2]);
  expect(ran.splice(0)).toEqual([1, 2, 3, 4]);
  right.b = 10;
  expect(bottom.output).toBe(12);
  expect(ran).toEqual([3, 4]);
});

test("an equal result stops a change, and moving or renaming runs nothing", async () => {
  const { work, ran } = await engineWithWork();
  const first = Object.assign(work("first", 1), { a: 1, b: 2 });
  const second = work("second", 2, first);
  expect(second.output).toBe(3);
  Object.assign(first, { a: 2, b: 1 });
  expect(second.output).toBe(3);
  Object.assign(first, { name: "other", canvasPosition: [5, 5] });
  expect(second.output).toBe(3);
  expect(ran).toEqual([1, 2, 1]);
});

test("an error is cached on its node, blocks what follows and spares other branches", async () => {
  const { work, ran } = await engineWithWork();
  const bad = Object.assign(work("bad", 1), { a: -1 });
  const after = work("after", 2, bad);
  expect(() => after.output).toThrow(NodeError);
  expect(() => after.output).toThrow("bad: below zero");
  expect(work("other", 3).output).toBe(0);
  expect(ran).toEqual([1, 3]);
  bad.a = 4;
  expect(after.output).toBe(4);
});

test("any output drives any input of a compatible type; other wires are refused with the reason", () => {
  const doc = k3d.newDocument();
  const [grid, scale] = chain(doc, "PolyGrid", "ScalePoints");
  const product = Object.assign(doc.newNode("DoubleMultiply"), { input1: 1.4, input2: 2 });
  wire(doc, product, grid, "columns", "output");
  expect(scale.output_mesh.faceCount).toBe(15);
  expect(() => wire(doc, grid, scale, "x")).toThrow('is a mesh, but "x" of ScalePoints takes a number');
  const measure = doc.newNode("MeshMeasure");
  wire(doc, scale, measure);
  expect(() => wire(doc, measure, product, "input1", "area")).toThrow("cycle");
});

test("a wrong name, type or range throws and changes nothing", () => {
  const cube = k3d.newDocument().newNode("PolyCube");
  expect(() => Object.assign(cube, { widht: 1 })).toThrow('"width"');
  expect(() => Object.assign(cube, { width: "1" })).toThrow("finite number");
  expect(() => Object.assign(cube, { rows: 0 })).toThrow("at least 1");
  expect(() => Object.assign(cube, { output_mesh: null })).toThrow("cannot be set");
  expect([cube.width, cube.rows]).toEqual([5, 1]);
});

test("a bypassed node hands its input on", () => {
  const [cube, scale] = chain(k3d.newDocument(), "PolyCube", ["ScalePoints", { x: 2 }]);
  scale.bypassed = true;
  expect(scale.output_mesh).toBe(cube.output_mesh);
});

test("the cache keeps to its budget, and what it dropped comes back the same", async () => {
  const { doc, session } = await createTestEngine();
  const { cache } = session.pipeline;
  cache.budget = 200_000;
  const steps = [["PolyGrid", { columns: 30, rows: 30 }], ...deformers(40)];
  const [nodes, roomy] = [chain(doc, ...steps), chain(k3d.newDocument(), ...steps)];
  for (const at of [40, 7, 23, 40]) {
    expect(nodes[at].output_mesh.points.read()).toEqual(roomy[at].output_mesh.points.read());
    expect(cache.bytes).toBeLessThanOrEqual(200_000);
  }
  expect(session.pipeline.entries.get(nodes[6].nodeId).runCount).toBeGreaterThan(1);
});

test("the cache drops what is cheapest to compute again, and spares what it is told to", async () => {
  const { doc, session } = await createTestEngine();
  const { cache, entries, observers } = session.pipeline;
  const nodes = chain(doc, ["PolyGrid", { columns: 30, rows: 30 }], ...deformers(30));
  const [dear, spared] = [nodes[5].nodeId, nodes[9].nodeId];
  observers.push({ ran: (run, entry) => entry.recentSeconds.push(run.node === dear ? 100 : 0.001) });
  cache.budget = 150_000;
  cache.isSpared = ({ id }) => id === spared;
  expect(nodes[30].output_mesh.pointCount).toBe(961);
  const kept = nodes.filter(({ nodeId }) => entries.get(nodeId).outputs).map(({ nodeId }) => nodeId);
  expect(kept).toEqual(expect.arrayContaining([dear, spared]));
  expect(kept.length).toBeLessThan(7);
});
