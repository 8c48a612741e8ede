import { defineNode } from "meshloom/sdk";
import { expect, test } from "vitest";
import { nodeReference } from "../../src/build/node-reference.ts";
import { createTestEngine, info } from "../support/engine.ts";

test("docs/nodes.md is what `npm run docs` writes, without the nodes that opt out", async () => {
  const hidden = defineNode({
    ...info("Hidden"),
    metadata: { "k3d:disable-documentation": "" },
    properties: {},
    outputs: {},
    evaluate: () => ({}),
  });
  const { registry } = await createTestEngine(hidden);
  await expect(nodeReference(registry.nodeDefinitions)).toMatchFileSnapshot("../../docs/nodes.md");
});
