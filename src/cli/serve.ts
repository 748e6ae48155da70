import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { UserError } from "../engine/problems";
import { parseArguments } from "./arguments";
import { APP_FOLDER } from "./files";

// Browser storage belongs to an address, so the port stays the same from one run to the next.
const DEFAULT_PORT = "4870";

export async function serve(args: string[]): Promise<void> {
  const { port = DEFAULT_PORT } = parseArguments(args, { port: { type: "string" } }).flags;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new UserError(`--port takes a number from 0 to 65535, not "${port}".`);
  if (!existsSync(join(APP_FOLDER, "index.html")))
    throw new UserError("The app is not built. Run npm run build first.");

  // sirv lists the folder once and answers from that list, so no address can reach another file.
  const sendFile = sirv(APP_FOLDER, {
    etag: true,
    setHeaders(response, path) {
      // An asset's name has a hash of its content, so the browser never needs to ask whether it has changed.
      response.setHeader(
        "Cache-Control",
        path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
      );
      response.setHeader("X-Content-Type-Options", "nosniff");
    },
  });
  const server = createServer((request, response) => {
    if (request.method === "GET" || request.method === "HEAD") sendFile(request, response);
    else response.writeHead(405, { Allow: "GET, HEAD" }).end();
  });
  try {
    await once(server.listen(Number(port), "127.0.0.1"), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const why =
      code === "EADDRINUSE"
        ? "is already in use, perhaps by another Scalebook"
        : `cannot be opened (${message})`;
    throw new UserError(`Port ${port} ${why}. Choose another with --port N.`);
  }
  console.log(`Scalebook is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
}
