import { Mesh, NamedArrays, NamedTables, PipelineData, Primitive, Table } from "meshloom";
import { describe, expect, test } from "vitest";
import { CUBE, CURVES } from "../support/meshes.ts";

describe("PipelineData", () => {
  test("writable() copies only while the array is shared", () => {
    const first = new PipelineData("double", [1, 2]);
    const original = first.read();
    expect(first.writable()).toBe(original);

    const second = first.clone();
    expect(second.read()).toBe(original);
    const own = second.writable();
    own[0] = 9;
    expect(second.writable()).toBe(own);
    expect([...first.read()]).toEqual([1, 2]);
  });

  test("the first holder cannot write into what it has shared either", () => {
    const first = new PipelineData("double", [1]);
    const second = first.clone();
    first.writable()[0] = 5;
    expect(second.read()[0]).toBe(1);
  });

  test("create() leaves other holders alone", () => {
    const first = new PipelineData("point3", [1, 2, 3]);
    const second = first.clone();
    expect([...second.create(2)]).toEqual([0, 0, 0, 0, 0, 0]);
    expect([first.rowCount, second.rowCount]).toEqual([1, 2]);
  });

  test("refuses values that its storage would change, and indexing the handle", () => {
    expect(() => new PipelineData("index", [-1])).toThrow("cannot hold -1");
    expect(() => new PipelineData("point3", [1, 2])).toThrow("3 numbers a row");
    expect(() => new PipelineData("double", [1])[0]).toThrow("writable()");
  });
});

describe("named collections", () => {
  test("look arrays up with or without a type", () => {
    const arrays = new NamedArrays();
    const colors = arrays.create("Cs", "color", 2);
    arrays.create("label", "string", ["a"]);
    expect(arrays.lookup("Cs")).toBe(colors);
    expect(arrays.lookup("Cs", "color")).toBe(colors);
    expect(arrays.lookup("Cs", "double")).toBeUndefined();
    expect(arrays.writable("missing")).toBeUndefined();
    expect(arrays.lookup("label")).toEqual(["a"]);
  });

  test("a table's arrays always have equal lengths", () => {
    const table = new Table();
    table.create("weight", "double", [1, 2]);
    expect(table.create("Cs", "color")).toHaveLength(6);
    expect(() => table.create("short", "double", [1])).toThrow("resize()");
    table.resize(3);
    expect([...table.lookup("weight")]).toEqual([1, 2, 0]);
    expect(table.lookup("Cs")).toHaveLength(9);
    table.resize(1);
    expect([...table.lookup("weight")]).toEqual([1]);
  });

  test("copies of tables share arrays until one is written", () => {
    const tables = new NamedTables();
    const weights = tables.create("face").create("weight", "double", [1]);
    const copy = tables.clone();
    expect(copy.lookup("face").lookup("weight")).toBe(weights);
    copy.writable("face").writable("weight")[0] = 2;
    expect(weights[0]).toBe(1);
    expect(copy.lookup("edge")).toBeUndefined();
  });
});

describe("Mesh", () => {
  test.each([CUBE, CURVES, { ...CUBE, face_selection: [1, 0, 0, 0, 0, 0.5] }])(
    "goes to its plain form and back",
    (plain) => {
      expect(JSON.parse(JSON.stringify(Mesh.fromPlain(plain).toPlain()))).toEqual(plain);
    },
  );

  test("the plain form keeps attributes and unknown primitives", () => {
    const mesh = Mesh.fromPlain(CUBE);
    mesh.point_attributes.create("__proto__", "int", [1, 2, 3, 4, 5, 6, 7, 8]);
    mesh.primitives.push(new Primitive("markers"));
    mesh.primitives[1].structure.create("marker").create("points", "point_index", [7]);
    const back = Mesh.fromPlain(JSON.parse(JSON.stringify(mesh.toPlain())));
    expect(back.arrays).toEqual(mesh.arrays);
    expect(back.primitives.map(({ type }) => type)).toEqual(["polyhedron", "markers"]);
  });

  test("a sealed mesh refuses every change, and its clone takes them", () => {
    const mesh = Mesh.fromPlain(CUBE).seal();
    expect(() => mesh.points.writable()).toThrow("read-only");
    expect(() => mesh.point_attributes.create("a", "double", 8)).toThrow("read-only");
    expect(() => mesh.primitives.pop()).toThrow();
    mesh.clone().points.writable()[0] = 7;
    expect(mesh.points.read()[0]).toBe(-1);
  });
});
