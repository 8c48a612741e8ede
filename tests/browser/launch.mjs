import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findBrowser } from "../../.ci/find-browser.mjs";

export const CLI = fileURLToPath(new URL("../../dist/lib/cli.js", import.meta.url));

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

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), "meshloom-"));

/** Keeps the user's own plugins out of it. */
export const environment = { ...process.env, MESHLOOM_HOME: join(tmpdir(), "meshloom-no-home") };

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
