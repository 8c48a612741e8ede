import { busy, expect, row, test } from "./fixtures.ts";

const UNITS = { µs: 0.001, ms: 1, s: 1000 };
const milliseconds = (text) => {
  const [, number, unit] = /^([\d.,]+) (\S+)$/.exec(text) ?? [];
  return number ? Number(number.replace(",", "")) * UNITS[unit] : 0;
};

test("a slow node among 50 is found, fixed, and the difference shows", async ({ editor, page }) => {
  const steps = ["PolyCube", ...Array(49).fill("TranslatePoints")];
  steps[31] = [
    "MeshModifierScript",
    {
      name: "=cmd()",
      script: `const end = performance.now() + param.number("wait", 500);\nwhile (performance.now() < end);`,
    },
  ];
  await editor.open(row(...steps));
  await expect(page.locator('.far-label[data-heat="5"]')).toContainText("=cmd()");

  await editor.moveTo(await editor.at(0.5, 0.2));
  await editor.press("s");
  await expect(editor.node("=cmd()")).toHaveClass(/selected/);
  await expect(page.locator('.profiler tr[data-selected="true"]')).toContainText("=cmd()");
  await expect(page.getByRole("img", { name: "Minimap" })).toBeVisible();

  await page.getByRole("button", { name: "Baseline" }).click();
  await expect(page.getByRole("progressbar", { name: "Measuring" })).toBeVisible();
  await expect(editor.node("=cmd()").locator(".difference")).toHaveText("≈ noise");
  await editor.type(editor.field("=cmd()", "wait"), "0");
  await expect(editor.node("=cmd()").locator(".difference")).toHaveAttribute("data-verdict", "faster");
  await expect(editor.inspector).toContainText("wait changed on =cmd()");

  await editor.idle();
  expect((await editor.download(() => page.getByLabel("Export as CSV").click())).text).toContain("\r\n'=cmd(),,ran,");
  const trace = JSON.parse((await editor.download(() => page.getByLabel("Export Chrome trace").click())).text);
  expect(trace.traceEvents.filter(({ cat }) => cat === "node")).toHaveLength(19);
});

test("nodes show their states, and the table's rows add up to the wait", async ({ editor, page }) => {
  const doc = row(["PolySphere", { radius: 4 }], ["ScalePoints", { bypassed: true }], ["TwistPoints", { angle: 1 }]);
  Object.assign(doc.newNode("PolyTorus"), { canvasPosition: [0, 200] });
  await editor.open(doc);
  await editor.type(editor.field("TwistPoints", "angle"), "80");
  await editor.idle();
  await expect(page.locator(".canvas .timing .state")).toHaveText(["cached", "bypassed", "ran", "not needed"]);
  await expect(page.locator('.wire[data-emphasis="costliest"]')).toHaveCount(2);

  await page.locator(".profiler .total").click();
  await editor.command("Maximize the panel");
  const rows = page.locator(".profiler tbody tr:not(.task)");
  await expect(rows.locator("th")).toContainText([
    "Script compile",
    "Triangulation",
    "Transfer",
    "GPU upload",
    "Other",
  ]);
  const parts = (await rows.locator("td:nth-child(2)").allTextContents()).map(milliseconds);
  const total = milliseconds((await page.locator(".profiler .total").textContent()).split(" from")[0]);
  expect(parts.reduce((sum, part) => sum + part) / total).toBeCloseTo(1, 1);
  await editor.command("Maximize the panel");

  await expect(editor.node("TwistPoints")).toBeInViewport();
  await rows.getByRole("button", { name: "PolySphere" }).click();
  await expect(editor.node("PolySphere")).toHaveClass(/selected/);
  await page.getByLabel("Heat shows").selectOption("memory");
  await expect(editor.timing("PolySphere")).toContainText("kB");
  await page.getByLabel("Heat shows").selectOption("off");
  await expect(page.locator(".canvas .badge")).toHaveCount(0);

  await editor.type(editor.inspector.getByLabel("u_segments", { exact: true }), "1e8");
  await expect(editor.node("PolySphere").locator(".node-error")).toContainText("the limit is 50,000,000");
  await expect(editor.timing("TwistPoints")).toContainText("blocked by PolySphere");
});

test("a measurement can be cancelled", async ({ editor, page }) => {
  await editor.open(
    row("PolyCube", [
      "MeshModifierScript",
      { script: `if (globalThis.hasRun) { ${busy(3000)} }\nglobalThis.hasRun = true;` },
    ]),
  );
  await page.getByRole("button", { name: "Measure", exact: true }).click();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator(".status-bar")).toContainText("Measuring was cancelled");
  await editor.idle();
  await expect(editor.counts).toContainText("8 points");
});

test("after Measure the badge shows the median, not the last run", async ({ editor, page }) => {
  // The tenth run is the last of the measurement.
  const script = `globalThis.runs = (globalThis.runs ?? 0) + 1;\nif (globalThis.runs >= 10) { ${busy(200)} }`;
  await editor.open(row("PolyCube", ["MeshModifierScript", { name: "Script", script }]));
  await editor.select("Script");
  await page.getByRole("button", { name: "Measure", exact: true }).click();
  await expect(editor.inspector).toContainText("spread");
  await editor.idle();
  const [, median] = /Measured(.*?), spread/.exec(await editor.inspector.textContent());
  await expect(editor.timing("Script").locator(".badge")).toHaveText(median);
});
