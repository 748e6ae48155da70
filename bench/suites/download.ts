import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { inFreshBrowser } from "../driver";
import { printTable, verdict } from "../figures";
import type { Site } from "../site";

export async function download(app: Site): Promise<void> {
  app.requests.length = 0;
  const drawnAt = await inFreshBrowser("about:blank", async (page) => {
    await page.addInitScript(() => {
      new MutationObserver(() => {
        if (document.querySelector("svg.plot"))
          document.documentElement.dataset.drawnAt ??= String(Date.now());
      }).observe(document, { subtree: true, childList: true });
    });
    await page.goto(app.url);
    return Number(await page.locator("html[data-drawn-at]").getAttribute("data-drawn-at"));
  });
  const scripts = new Set(
    app.requests.filter(({ path, time }) => path.endsWith(".js") && time <= drawnAt).map(({ path }) => path),
  );
  const kilobytes =
    [...scripts].reduce((sum, path) => sum + gzipSync(readFileSync(`dist/app${path}`)).length, 0) / 1000;
  printTable("JavaScript before the first chart", [
    ["Files, the worker's included", "Gzipped", "Target", ""],
    [String(scripts.size), `${Math.round(kilobytes)} KB`, "400 KB", verdict(kilobytes, 400)],
  ]);
}
