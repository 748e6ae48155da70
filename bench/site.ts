import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";

export interface Site {
  url: string;
  /** Every request so far, with when it came. */
  requests: { path: string; time: number }[];
}

export async function serveFolder(folder: string): Promise<Site> {
  const requests: Site["requests"] = [];
  const sendFile = sirv(folder);
  const server = createServer((request, response) => {
    requests.push({ path: request.url!, time: Date.now() });
    sendFile(request, response);
  }).unref();
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, requests };
}
