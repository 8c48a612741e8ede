import sirv from "sirv";
import { Editor, expect, listen, row, test } from "./fixtures.ts";

/** A host that sends no headers of ours, with the editor in a folder. */
async function staticHost() {
  const files = sirv("dist/editor");
  const origin = await listen((request, response) => {
    if (!request.url.startsWith("/tools/meshloom/")) return response.writeHead(404).end();
    request.url = request.url.slice("/tools/meshloom".length);
    return files(request, response);
  });
  return `${origin}/tools/meshloom/`;
}

test("on a plain static host under a sub-path, Monaco, Python and booleans work", async ({ page }) => {
  const editor = new Editor(page);
  await editor.goto(await staticHost());
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
  await editor.openScript("Ribs");
  const doc = row("MengerSponge", "ConvexHull");
  const hollow = Object.assign(doc.newNode("MeshBoolean"), { type: "difference", canvasPosition: [900, 0] });
  doc.setDependency(hollow.getProperty("input_a"), doc.shownNode.getProperty("output_mesh"));
  doc.setDependency(hollow.getProperty("input_b"), doc.newNode("PolyCube").getProperty("output_mesh"));
  doc.shownNode = hollow;
  await editor.open(doc);
  await expect(editor.counts).toContainText("MeshBoolean · 16 points · 12 faces");
});

for (const host of ["the command line's server", "a static host"]) {
  test(`on ${host}, a script cannot reach a second server`, async ({ page, server }) => {
    const heard = [];
    const other = await listen((request, response) => {
      heard.push(request.url);
      response.writeHead(200, { "Access-Control-Allow-Origin": "*", "Content-Type": "text/javascript" }).end("");
    });
    const editor = new Editor(page);
    await editor.goto(host === "a static host" ? await staticHost() : server.url);
    const script = `const url = "${other}/";
      const ways = [
        () => fetch(url, { mode: "no-cors" }),
        () => import(url),
        () => new Promise((open, fail) => Object.assign(new WebSocket(url.replace("http", "ws")), { onopen: open, onerror: fail })),
        () => new FontFace("a", "url(" + url + ")").load(),
        () => new Worker(location.href),
        () => indexedDB.databases(),
      ];
      Promise.allSettled(ways.map(async (way) => way())).then((all) => k3d.ui().message(all.map(({ status }) => status).join(" ")));`;
    await editor.open(row("PolyCube", ["MeshModifierScript", { script }]));
    await expect(editor.notices).toHaveText([Array(6).fill("rejected").join(" ")]);
    await fetch(`${other}/from-the-test`);
    expect(heard).toEqual(["/from-the-test"]);
  });
}
