import { defineNode, number } from "meshloom/sdk";
import { createTestEngine, info } from "./engine.ts";
import { wire } from "./nodes.ts";

/** An engine with the node Work, which adds `a` and `b`, takes `seconds` on the test's clock, and fails below zero. */
export async function engineWithWork() {
  const ran = [];
  const engine = await createTestEngine(
    defineNode({
      ...info("Work"),
      properties: { a: number(), b: number(), seconds: number(), tag: number() },
      outputs: { output: number() },
      evaluate({ a, b, seconds, tag }) {
        ran.push(tag);
        engine.advance(seconds);
        if (a + b < 0) throw new Error("below zero");
        return { output: a + b };
      },
    }),
  );
  /** Its tag, which `ran` lists, is its `seconds`. */
  const work = (name, seconds, ...sources) => {
    const node = Object.assign(engine.doc.newNode("Work"), { name, seconds, tag: seconds });
    for (const [i, source] of sources.entries()) wire(engine.doc, source, node, "ab"[i], "output");
    return node;
  };
  return { ...engine, ran, work };
}
