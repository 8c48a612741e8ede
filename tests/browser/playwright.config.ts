import { defineConfig } from "@playwright/test";
import { launchOptions } from "./launch.mjs";

export default defineConfig({
  testMatch: "*.spec.ts",
  outputDir: "../../test-results",
  reporter: "list",
  forbidOnly: true,
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  use: {
    launchOptions,
    viewport: { width: 1600, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
  },
});
