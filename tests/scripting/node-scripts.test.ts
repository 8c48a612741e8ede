import { k3d } from "meshloom";
import { beforeAll, describe, expect, test } from "vitest";
import { createTestEngine } from "../support/engine.ts";
import { CUBE, SQUARE } from "../support/meshes.ts";
import { chain, meshOf, nodeWith, wire } from "../support/nodes.ts";

const modified = (script, input = SQUARE) => meshOf("MeshModifierScript", { script }, input);

test.each([
  ["context.ouput = b.build()", 'Line 2: context has no "ouput". Did you mean "output"?'],
  ["return b.build()", "What a script returns is not used"],
  ["context.output = b", "Assign its build()"],
  ["context.output = { vertices: [] }", "must be a mesh or { points, faces }"],
  ["b.addPoint([1, 2, 3])", "Line 2: addPoint takes x, y and z as three separate numbers, not [1, 2, 3]."],
  ["b.addFace(0, 1, 2)", "addFace takes one list of point indices"],
  ["b.addCurve(0, 1)", "addCurve takes one list of point indices"],
  ["b.addSurface()", "addSurface takes its columns and rows as whole numbers from 1"],
  ["b.addSurface(2.5, 8, () => [0, 0, 0])", "not [2.5, 8]"],
  ["b.addSurface(2, 2)", "a function from u and v"],
  ["b.addSurface(2, 2, () => {})", "[x, y, z] from its function, not undefined"],
])("the slip %s is named", (line, message) => {
  const node = nodeWith("MeshSourceScript", { script: `const b = new k3d.MeshBuilder();\n${line}` });
  expect(() => node.output_mesh).toThrow(message);
});

test("a script may return early, or return what it has assigned", () => {
  expect(modified("return context.output.points.writable().fill(1)").points.read()[0]).toBe(1);
  expect(nodeWith("DoubleSourceScript", { script: "return (context.output = 3)" }).output).toBe(3);
  expect(() => nodeWith("DoubleSourceScript", { script: "return 3" }).output).toThrow("returns is not used");
});

describe("parameters", () => {
  test("are found without running the script, and not in comments or strings", () => {
    const script = `throw 1; // param.number("no")
      const s = 'param.number("nor")';
      param.integer("count", 3, { min: 1 }); param.choice("way", "up", ["up", "down"]); param.vector("at", [1, -2, 3]);`;
    const node = nodeWith("DoubleSourceScript", { script });
    expect(node.propertyNames).toEqual(["script", "count", "way", "at", "output"]);
    expect([node.count, node.way, node.at]).toEqual([3, "up", [1, -2, 3]]);
    expect(() => Object.assign(node, { count: 0 })).toThrow("at least 1");
  });

  test("keep their wires and values through edits and a spell of broken code", () => {
    const doc = k3d.newDocument();
    const good = 'context.output = param.number("a", 1) * param.number("b", 1);';
    const node = Object.assign(doc.newNode("DoubleSourceScript"), { script: good, a: 3 });
    wire(doc, Object.assign(doc.newNode("NumberValue"), { value: 5 }), node, "b", "output");
    node.script = "const = (";
    expect(() => node.output).toThrow("Line 1: Syntax error");
    node.script = `// Mended.\n${good}`;
    expect(node.output).toBe(15);
  });

  test("say so when a default is not written out", () => {
    expect(() => nodeWith("DoubleSourceScript", { script: 'const n = 2;\nparam.number("a", n);' }).output).toThrow(
      /Line 2: .*Write its default/,
    );
  });
});

describe("faults are errors on the node that made them", () => {
  test.each([
    ["\n\nnothing();", "Line 3: ReferenceError: nothing is not defined"],
    ["type A = number;\nconst a: A = ;", "Line 2: Syntax error"],
    ["context.input.points.writable();", /Line 1: .*writable\(\)/],
    ["context.output.points[0] = 1;", /Line 1: .*writable\(\)/],
    ["context.output.points.writable()[4] = 0 / 0;", "Point 1 has NaN for y"],
    ["context.output = { points: [[0, 0, 0]], faces: [[0, 0, 9]] };", /out of range/],
    ['context.output.point_attributes.create("w", "double", 3);', "3 rows for 4 points"],
    ["context.output = 5;", "must be a mesh"],
    ['context.document.newNode("PolyCube");', "cannot change its document"],
    ["context.node.output_mesh;", "its own result"],
  ])("%j", (script, message) => {
    expect(() => modified(script)).toThrow(message);
    expect(() => modified(script)).toThrow(/^MeshModifierScript: /);
  });

  test("a write to an input is taken back, and the error points to writable()", () => {
    const script = "\ncontext.input.points.read()[0] = 99;";
    const [source, node] = chain(k3d.newDocument(), ["FrozenMesh", { mesh: CUBE }], ["MeshModifierScript", { script }]);
    expect(() => node.output_mesh).toThrow(/Line 2: .*writable\(\)/);
    expect(source.output_mesh.toPlain()).toEqual(CUBE);
  });
});

test("a mesh or an array that a script holds never changes under it", () => {
  const [, move, wave] = chain(
    k3d.newDocument(),
    ["PolyGrid", { columns: 300, rows: 300 }],
    "TranslatePoints",
    "LinearWavePoints",
  );
  const [mesh, array] = [move.output_mesh, wave.output_mesh.points.read()];
  const copies = [mesh.points.read().slice(), array.slice()];
  for (let x = 1; x < 8; x++) {
    move.x = x;
    expect(wave.output_mesh.points.read()[0]).toBe(copies[1][0] + x);
  }
  expect(Buffer.from(mesh.points.read().slice().buffer).equals(Buffer.from(copies[0].buffer))).toBe(true);
  expect(Buffer.from(array.slice().buffer).equals(Buffer.from(copies[1].buffer))).toBe(true);
});

describe.each([
  ["TypeScript", "", (typescript) => typescript],
  ["Python", "#python\n", (typescript, python = typescript) => python],
])("scripted nodes in %s", (_, header, choose) => {
  let engine;
  const add = (type, ...texts) => Object.assign(engine.doc.newNode(type), { script: header + choose(...texts) });
  beforeAll(async () => {
    engine = await createTestEngine();
    await engine.registry.lookup("PythonEngine").requires[0].load();
  });

  test.each([
    ["DoubleSourceScript", 'param.number("x", 1.5) * 2', 3],
    ["IntegerSourceScript", "6 * 7", 42],
    ["StringSourceScript", 'param.string("s", "a") + "b"', "ab"],
    ["ColorSourceScript", 'param.color("c", [1, 0.5, 0])', [1, 0.5, 0]],
    ["VectorSourceScript", "k3d.geometry.vec3.cross([1, 0, 0], [0, 1, 0])", [0, 0, 1]],
  ])("%s", (type, expression, value) => {
    expect(add(type, `context.output = ${expression}`).output).toEqual(value);
  });

  test("matrix source and modifier", () => {
    const source = add("MatrixSourceScript", "context.output = k3d.geometry.mat4.translation([1, 2, 3])");
    const modifier = add(
      "MatrixModifierScript",
      "context.output = k3d.geometry.mat4.invert(context.inputMatrix)",
      "context.output = k3d.geometry.mat4.invert(context.input)",
    );
    wire(engine.doc, source, modifier, "input_matrix", "output_matrix");
    expect([3, 7, 11].map((i) => modifier.output_matrix[i])).toEqual([-1, -2, -3]);
  });

  test("mesh source, modifier and sink", () => {
    const source = add("MeshSourceScript", `context.output = ${JSON.stringify(SQUARE)}`);
    const modifier = add("MeshModifierScript", "context.output.points.writable()[2] = 4");
    const sink = add(
      "NullOutputScript",
      "console.log(context.input.points.read()[2] + 0.5)",
      "print(context.input.points()[0].z + 0.5)",
    );
    wire(engine.doc, source, modifier);
    wire(engine.doc, modifier, sink);
    engine.session.updateSinks();
    engine.session.updateSinks();
    expect(engine.log.splice(0)).toEqual(["4.5"]);
    expect(source.output_mesh.toPlain()).toEqual(SQUARE);
  });

  test("a painter's faces and a RenderMan script's calls reach a render engine", () => {
    const field = engine.doc.newNode("VectorField");
    engine.doc.shownNode = field;
    add("MeshPainterScript", `context.output = ${JSON.stringify(CUBE)}`).primitive_type = "arrows";
    add("RenderManScript", "context.ri.Sphere(1, -1, 1, 360)");
    const renderer = add(
      "RenderEngineScript",
      "context.write(context.rib + context.objects[0].mesh.faceCount)",
      "context.write(context.rib + str(context.objects[0].mesh.face_count))",
    );
    const written = [];
    engine.application.host.writeFile = (name, bytes) => written.push([name, new TextDecoder().decode(bytes)]);
    renderer.write();
    expect(written).toEqual([["scene.txt", "Sphere 1 -1 1 360\n6"]]);
  });

  test("tasks and errors know their lines", () => {
    const offset = header ? 1 : 0;
    const node = add(
      "DoubleSourceScript",
      'context.task("part", () => {\n  missing()\n})',
      'with context.task("part"):\n    missing()',
    );
    expect(() => node.output).toThrow(`Line ${2 + offset}: `);
    expect(engine.session.pipeline.entries.get(node.nodeId).lastRun.taskLines.get("part")).toBe(1 + offset);
  });
});

describe("trust", () => {
  const saved = (script) => {
    const doc = k3d.newDocument();
    chain(doc, "PolyCube", ["MeshModifierScript", script ? { script } : {}]);
    return doc.serialize();
  };

  test("a script from elsewhere does not run until it is trusted, and the rest works", () => {
    const text = saved("globalThis.hasRun = true;");
    const doc = k3d.parseDocument(text);
    expect(() => doc.getNode("MeshModifierScript").output_mesh).toThrow("--trust");
    expect(doc.getNode("PolyCube").output_mesh.pointCount).toBe(8);
    expect(globalThis.hasRun).toBeUndefined();
    expect(k3d.parseDocument(text, { trust: true }).getNode("MeshModifierScript").output_mesh.pointCount).toBe(8);
    expect(globalThis.hasRun).toBe(true);
  });

  test("a script that comes along a wire needs trust too; one that ships with Meshloom does not", () => {
    const doc = k3d.parseDocument(saved());
    const node = doc.getNode("MeshModifierScript");
    expect(node.output_mesh.pointCount).toBe(8);
    wire(doc, Object.assign(doc.newNode("StringValue"), { value: "1" }), node, "script", "output");
    expect(() => k3d.parseDocument(doc.serialize()).getNode(node.name).output_mesh).toThrow("--trust");
  });
});
