import fc from "fast-check";
import { k3d } from "meshloom";
import { expect, test } from "vitest";
import { groupNodes, ungroup } from "../../src/document/groups.ts";
import { createTestEngine } from "../support/engine.ts";

const TYPES = [
  "PolyCube",
  "PolyGrid",
  "TranslatePoints",
  "ScalePoints",
  "TwistPoints",
  "CatmullClark",
  "MergeMesh",
  "DoubleMultiply",
  "DoubleDivide",
  "Switch",
  "MeshMeasure",
  "MeshModifierScript",
  "Reroute",
];
const KINDS = [
  "add",
  "wire",
  "wire",
  "wire",
  "wire",
  "set",
  "set",
  "set",
  "unwire",
  "delete",
  "bypass",
  "undo",
  "undo",
  "redo",
  "group",
  "ungroup",
];
const place = fc.nat(500);
const edits = fc.array(
  fc.record({ kind: fc.constantFrom(...KINDS), a: place, b: place, c: place, readsAll: fc.boolean() }),
  { minLength: 30, maxLength: 60 },
);
const at = (list, index) => list[index % list.length];

function apply({ doc, session }, { kind, a, b, c }) {
  if (kind === "add" || doc.nodes.length < 5) return doc.newNode(at(TYPES, a));
  const nodes = doc.nodes.filter(({ nodeId }) => !session.store.node(nodeId).parent);
  const [node, other] = [at(nodes, a), at(nodes, b)];
  const portsOf = (owner, isOutput) =>
    owner.propertyNames.map((name) => owner.getProperty(name)).filter((port) => port.isOutput === isOutput);
  const inputs = portsOf(node, false).filter(
    ({ name }) => !["script", "level", "columns", "rows", "slices"].includes(name),
  );
  const source = at(portsOf(other, true), c) ?? at(portsOf(other, false), c);
  const actions = {
    wire: () =>
      doc.setDependency(
        at(
          inputs.filter(({ type }) => type === source?.type || type === "any"),
          c,
        ),
        source,
      ),
    unwire: () => doc.setDependency(at(inputs, c), null),
    set: () =>
      Object.assign(
        at(
          doc.nodes
            .flatMap((each) => portsOf(each, false))
            .filter(({ type, name }) => type === "number" || name === "index"),
          c,
        ),
        { value: b % 3 },
      ),
    delete: () => doc.deleteNode(node),
    bypass: () => Object.assign(node, { bypassed: !node.bypassed }),
    group: () => doc.transaction("Group", () => groupNodes(session.store, [node.nodeId])),
    ungroup: () => node.typeName === "Group" && doc.transaction("Ungroup", () => ungroup(session.store, node.nodeId)),
    undo: () => doc.undo(),
    redo: () => doc.redo(),
  };
  const before = doc.serialize();
  try {
    return actions[kind]();
  } catch {
    return expect(doc.serialize(), "a refused edit leaves no change").toBe(before);
  }
}

function resultsOf(node) {
  return node.propertyNames.map((name) => {
    try {
      const value = node.getProperty(name).value;
      return value?.toPlain?.() ?? value;
    } catch (error) {
      return `error: ${error.message}`;
    }
  });
}

test.each([
  ["a roomy cache", Infinity],
  ["a cache that holds almost nothing", 600],
])("after random edits, undos and redos every output equals an uncached one, with %s", async (_, budget) => {
  const { application } = await createTestEngine();
  let meshesCompared = 0;
  const property = fc.property(edits, (steps) => {
    const session = application.open();
    const doc = session.handle;
    session.pipeline.cache.budget = budget;
    for (const step of steps) {
      apply({ doc, session }, step);
      for (const node of step.readsAll ? doc.nodes : doc.nodes.slice(-1)) {
        const expected = resultsOf(k3d.parseDocument(doc.serialize(), { trust: true }).getNode(node.name));
        expect(resultsOf(node)).toEqual(expected);
        if (expected[0]?.points?.length) meshesCompared++;
      }
    }
    while (doc.undo());
    expect(doc.nodes).toEqual([]);
  });
  fc.assert(property, { seed: 20261220, numRuns: 40, endOnFailure: true });
  expect(meshesCompared, "wired meshes were among the results").toBeGreaterThan(50);
});
