import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { k3d } from "../../dist/lib/index.js";
import { Editor } from "./editor.mjs";
import { serve, temporaryFolder } from "./launch.mjs";

/** `editor` is the production build, as the command line serves it on an empty document, in a browser profile of its own. */
export const test = base.extend({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const path = join(temporaryFolder(), "Empty.meshloom");
      k3d.newDocument().save(path);
      const server = await serve([path]);
      await use(server);
      await server.stop();
    },
    { scope: "worker" },
  ],
  /** Any test fails if one of its pages has an uncaught error. */
  uncaught: [
    async ({ context }, use) => {
      const errors = [];
      context.on("weberror", (event) => errors.push(event.error().stack));
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
  async editor({ page, server }, use) {
    const editor = new Editor(page);
    await editor.goto(server.url);
    await use(editor);
  },
  /** Opens the editor on a server of the test's own, which takes the arguments of `serve`. */
  async launch({ page }, use) {
    const servers = [];
    await use(async (...args) => {
      servers.push(await serve(...args));
      const editor = new Editor(page);
      await editor.goto(servers.at(-1).url);
      return editor;
    });
    for (const server of servers) await server.stop();
  },
});

export { Editor, expect, k3d };

/** A document of nodes wired from left to right, each a type or [type, values], with the last one shown. */
export function row(...steps) {
  const doc = k3d.newDocument();
  let x = 0;
  for (const [type, values] of steps.map((step) => [step].flat())) {
    const node = Object.assign(doc.newNode(type), { canvasPosition: [x, 0] }, values);
    if (doc.shownNode) doc.setDependency(node.getProperty("input_mesh"), doc.shownNode.getProperty("output_mesh"));
    doc.shownNode = node;
    x += node.propertyNames.includes("script") ? 600 : 330;
  }
  return doc;
}

/** The open document, as the library reads what Save writes. */
export const saved = async (editor) => k3d.parseDocument((await editor.save()).text, { trust: true });

/** The name of the node that drives an input. */
export const sourceOf = (doc, name, input = "input_mesh") => doc.getNode(name).getProperty(input).dependency?.node.name;

/** Script lines that take this long, whatever the machine. */
export const busy = (milliseconds) =>
  `const end = performance.now() + ${milliseconds}; while (performance.now() < end);`;

/** Starts a server of the test's own on the loopback address, and returns its origin. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  server.unref();
  return `http://127.0.0.1:${server.address().port}`;
}
