import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findBrowser } from "../../.ci/find-browser.mjs";

export const CLI = fileURLToPath(new URL("../../dist/lib/cli.js", import.meta.url));

// Each folder and server adds a listener for the exit.
process.setMaxListeners(0);

export const launchOptions = {
  executablePath: findBrowser(),
  args: [
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
};

/** It is removed when the process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "meshloom-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Keeps the user's own plugins out of it. */
export const environment = { ...process.env, MESHLOOM_HOME: join(tmpdir(), "meshloom-no-home") };

/** Runs the command line to its end, and returns what it printed. */
export const meshloom = (args, options) =>
  execFileSync(process.execPath, [CLI, ...args], { env: environment, encoding: "utf8", ...options });

/** Starts the command line's server on a free port. */
export async function serve(args = [], cli = CLI) {
  const child = spawn(process.execPath, [cli, "--port=0", ...args], {
    env: environment,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  process.once("exit", () => child.kill());
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", (text) => /http:\S+/.test(text) && resolve(/http:\S+/.exec(text)[0]));
    exited.then(([code]) => reject(new Error(`The server ended with code ${code}.`)));
  });
  return { url, stop: () => child.kill() && exited };
}
