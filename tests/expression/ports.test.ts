import { k3d } from "meshloom";
import { expect, test } from "vitest";
import { nodeWith, wire } from "../support/nodes.ts";

function wiredFormula() {
  const doc = k3d.newDocument();
  const source = Object.assign(doc.newNode("NumberValue"), { value: 3 });
  const node = Object.assign(doc.newNode("DoubleExpression"), { expression: "a * (b + 1)", b: 4 });
  wire(doc, source, node, "a", "output");
  return { doc, source, node };
}

test("each free variable gets one port, which starts at 0", () => {
  const node = nodeWith("DoubleExpression", { expression: "sin(pi * b_2) + a + 1e3 + b_2" });
  expect(node.propertyNames).toEqual(["expression", "b_2", "a", "output"]);
  expect(node.output).toBe(1000);
});

test("a node's own variables get no port, and its expressions share the others", () => {
  const node = nodeWith("DeformationExpression", { x_function: "k * x", y_function: "k * y + m" });
  expect(node.propertyNames.filter((name) => name.length === 1)).toEqual(["k", "m"]);
});

test("a port can be set or wired", () => {
  const { source, node } = wiredFormula();
  expect(node.output).toBe(15);
  source.value = -2;
  expect(node.output).toBe(-10);
  node.b = 0;
  expect(node.output).toBe(-2);
});

test.each(["a * (b + 1", "a * * (b + 1)", "a $ b", "a * sinn(b)"])("ports stay through the typo %s", (expression) => {
  const { node } = wiredFormula();
  node.expression = expression;
  expect(() => node.output).toThrow(/"expression": Column \d+/);
  expect([node.propertyNames, node.a, node.b]).toEqual([["expression", "a", "b", "output"], 3, 4]);
});

test.each(["", "a (b + 1)", "aa * (bb + 1)"])("values and wires come back after the text was %j", (expression) => {
  const { doc, node } = wiredFormula();
  node.expression = expression;
  const reopened = k3d.parseDocument(doc.serialize()).getNode(node.name);
  for (const each of [node, reopened]) {
    each.expression = "a * (b + 1)";
    expect(each.output).toBe(15);
  }
});

test("a syntax error carries its property and column", () => {
  expect(() => nodeWith("DoubleExpression", { expression: "1 + )" }).output).toThrow(
    expect.objectContaining({ location: { property: "expression", column: 5 } }),
  );
});

test.each(["output", "expression"])("%s is taken, so it is an error and not a silent 0", (name) => {
  expect(() => nodeWith("DoubleExpression", { expression: `1 + ${name}` }).output).toThrow(/Column 5/);
});

test.each(["constructor", "__proto__", "toString"])("%s is a variable like any other", (name) => {
  const doc = k3d.newDocument();
  const node = Object.assign(doc.newNode("DoubleExpression"), { expression: `${name} + 1` });
  expect(node.output).toBe(1);
  node.getProperty(name).value = 2;
  expect(node.output).toBe(3);
  expect(k3d.parseDocument(doc.serialize()).getNode(node.name).output).toBe(3);
});
