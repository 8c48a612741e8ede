// Installs what is lacking: the packages and, with --browser, a browser for the tests.
import { execSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { findBrowser } from "./find-browser.mjs";

const run = (command) => execSync(command, { stdio: "inherit" });
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// Without scripts, since `prepare` would build and every caller does that next.
if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json"))
  run("npm ci --ignore-scripts --no-audit --no-fund");

if (process.argv.includes("--browser") && !findBrowser()) {
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  run(
    canUseApt
      ? "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium"
      : "npx playwright install chromium",
  );
}
