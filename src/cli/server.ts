import { existsSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { LAUNCH_FILE, type Launch } from "../hosting/launch.ts";
import { SECURITY_HEADERS } from "../hosting/security.ts";
import { packagePath } from "./package-path.ts";

const DEFAULT_PORT = 4870;
const HOST = "127.0.0.1";

/** Serves the built editor on the loopback address, and returns its URL. `launch` is asked again at each page load. */
export async function serveEditor(launch: () => Launch, port?: number): Promise<string> {
  const folder = packagePath("dist/editor");
  if (!existsSync(folder)) throw new Error("The editor is not built. Run npm run build first.");
  const files = sirv(folder, { etag: true, setHeaders: (response) => response.setHeader("Cache-Control", "no-cache") });
  const server = createServer((request, response) => {
    const answer = (status: number, text: string, type = "text/plain") =>
      response.writeHead(status, { "Content-Type": `${type}; charset=utf-8`, "Cache-Control": "no-store" }).end(text);
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    // Another site can point its own name at this address, but the browser then sends that name.
    if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(request.headers.host ?? ""))
      return answer(403, `Open the editor at ${HOST}.`);
    if (request.method !== "GET" && request.method !== "HEAD") return answer(405, "Nothing here can be changed.");
    if (request.url?.split("?")[0] !== `/${LAUNCH_FILE}`)
      return files(request, response, () => void answer(404, "Not found."));
    try {
      return answer(200, JSON.stringify(launch()), "application/json");
    } catch (error) {
      return answer(500, String(error));
    }
  });
  // Autosaves belong to the address, so the usual port is worth trying for, and after it the same few each time.
  const candidates = port === undefined ? [...Array.from({ length: 20 }, (_, i) => DEFAULT_PORT + i), 0] : [port];
  for (const candidate of candidates) {
    if (await listen(server, candidate)) return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  }
  throw new Error(`Port ${port} is in use. Pass another --port, or leave it out.`);
}

/** False where the port is taken. */
function listen(server: Server, port: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    server.removeAllListeners("error").removeAllListeners("listening");
    server.once("error", (error: NodeJS.ErrnoException) =>
      error.code === "EADDRINUSE" ? resolve(false) : reject(error),
    );
    server.listen(port, HOST, () => resolve(true));
  });
}
