import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, row, test } from "./fixtures.ts";
import { meshloom, temporaryFolder } from "./launch.mjs";

const COMPONENTS = `
import { defineApplicationPlugin, defineModule } from "meshloom/sdk";

let count = 0;
const plugin = (name, metadata, instance) => defineApplicationPlugin({
  id: "00000000-0000-4000-8000-" + String(++count).padStart(12, "0"), name, category: "Test", description: "For a test.", metadata, create: () => instance,
});
const component = (kind, metadata, mount = (element) => element.append("The " + kind + " is here")) =>
  plugin("My " + kind, { "ngui:component-type": kind, ...metadata }, { mount });
const talker = (key) => plugin(key, { [key]: "" }, { execute: ({ k3d, command }) => k3d.ui().message(key + " got " + command) });

export default defineModule({ name: "Parts", about: "Version 3", factories: [
  component("panel", { "ngui:panel-label": "Shaky" }, () => { throw new Error("it shook"); }),
  component("plugin-page", { "ngui:plugin-type": "TwistPoints" }),
  component("tool"),
  component("dialog"),
  component("property-control", { "ngui:property-role": "angle" }, (element, { editor, node, property }) => {
    const onclick = () => editor.setValue(node.name, property.name, property.value + 1);
    element.append(Object.assign(document.createElement("button"), { textContent: "Turned " + property.value, onclick }));
  }),
  talker("ngui:application-start"),
  talker("ngui:opengl-start"),
] });`;

test("a scaffolded plugin's node works in the editor and headless", async ({ launch }) => {
  const cwd = temporaryFolder();
  meshloom(["new-plugin", "my-rings"], { cwd });
  execFileSync("npx", ["tsc", "-p", join(cwd, "my-rings")]);
  const editor = await launch(["--plugins", join(cwd, "my-rings")]);
  await editor.open(row(["PolyGrid", { columns: 2, rows: 2 }]));
  await editor.drag(editor.output("PolyGrid"), await editor.at(0.7, 0.3));
  await editor.choose("MyRings");
  await editor.type(editor.field("MyRings", "height"), "4");
  await expect(editor.counts).toContainText("MyRings · 9 points");
  const { path } = await editor.save();
  const middle = "console.log(context.document.shownNode.output_mesh.toPlain().points[4][2])";
  expect(meshloom([path, "--plugins=my-rings", "--script=-", "--exit"], { cwd, input: middle })).toBe("4\n");
});

test("outside plugins add every kind of component, and one that throws takes only itself down", async ({
  launch,
  page,
}) => {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "parts.ts"), COMPONENTS);
  writeFileSync(join(folder, "broken.ts"), "export default (");
  const editor = await launch(["--plugins", folder]);
  for (const text of [
    "Plugin broken.ts",
    "ngui:application-start got startup",
    "ngui:opengl-start got ngui:opengl-start",
  ]) {
    await editor.notices.filter({ hasText: text }).getByLabel("Dismiss").click();
  }
  await editor.open(row("PolyCube", "TwistPoints"));
  await expect(editor.inspector).toContainText("The plugin-page is here");
  await editor.inspector.getByRole("button", { name: "Turned 0" }).click();
  await expect(editor.node("TwistPoints")).toContainText("Turned 1");
  await editor.command("My tool");
  await expect(editor.viewport).toContainText("The tool is here");
  await editor.command("My dialog");
  await expect(page.getByRole("dialog")).toContainText("The dialog is here");
  await editor.press("Escape");

  await editor.command("Shaky panel");
  await expect(page.getByText("Shaky failed: it shook")).toBeVisible();
  await editor.command("Plugins panel");
  await expect(page.locator(".plugins")).toContainText(/broken\.ts.*Parts 7 plugins\. Version 3/s);
  await expect(editor.counts).toContainText("8 points");
});
