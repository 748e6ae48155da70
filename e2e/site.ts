import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { freshTest } from "./test";

const FOLDER = "/school/maths/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

interface Site {
  url: string;
  requests: string[];
  isDown: boolean;
  /** Files that a new release has removed. */
  gone?: RegExp;
  /** Answers for them with the front page, as hosts of single-page apps do. */
  fallsBack?: boolean;
  headers?: Record<string, string>;
  /** Changes a text file on its way out, as a new release would. */
  rewrite?(name: string, text: string): string;
}

/** A plain static host of the built app, under a sub-path, that records what it is asked for. */
export const test = freshTest.extend<{ site: Site }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
  site: async ({}, run) => {
    const site: Site = { url: "", requests: [], isDown: false };
    const server = createServer(async (request, response) => {
      if (site.isDown) return request.socket.destroy();
      const { pathname } = new URL(request.url!, site.url);
      site.requests.push(pathname);
      const isGone = site.gone?.test(pathname);
      if (isGone && !site.fallsBack) return response.writeHead(404).end();
      const name = (!isGone && pathname.slice(FOLDER.length)) || "index.html";
      const bytes =
        pathname.startsWith(FOLDER) && (await readFile(join("dist/app", name)).catch(() => false));
      if (!bytes) return response.writeHead(404).end();
      const type = TYPES[extname(name)];
      response.writeHead(200, {
        "Content-Type": type ?? "application/octet-stream",
        "Cache-Control": "no-store",
        ...site.headers,
      });
      response.end(type && site.rewrite ? site.rewrite(name, bytes.toString()) : bytes);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    site.url = `http://127.0.0.1:${server.address().port}${FOLDER}`;
    await run(site);
    server.closeAllConnections();
    server.close();
  },
});
