import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { inFreshBrowser, lastRow, timeDrop, timeLoad, whenReady } from "../driver";
import { assertEqual, medians, megabytes, printTable, seconds, verdict } from "../figures";
import { gaugeMemory } from "../memory";
import type { Site } from "../site";
import { type BenchTable, decimals } from "../tables";

/** Ten doubles and one dictionary code. */
const TYPED_BYTES_A_ROW = 84;

function lastValueIn({ path }: BenchTable): number {
  return Number(readFileSync(path).subarray(-500).toString().trimEnd().split("\n").at(-1)!.split(",")[0]);
}

export async function sizes({ url }: Site): Promise<void> {
  const rows = [["Rows", "Load", "Scaler to charts", "Typed size", "Peak while loading", "Ratio"]];
  for (const table of [100_000, 1_000_000, 5_000_000].map((count) => decimals(count))) {
    const { load, peak, scale } = await medians(() =>
      inFreshBrowser(url, async (page) => {
        await whenReady(page);
        const memory = await gaugeMemory(page);
        const idle = await memory.settled();
        const figures = { load: await timeLoad(page, table), peak: memory.peak() - idle };
        assertEqual(
          "The grid's last row",
          await lastRow(page.getByRole("grid"), table.rows, 0),
          lastValueIn(table),
        );
        return { ...figures, scale: await timeDrop(page, "StandardScaler") };
      }),
    );
    const typed = table.rows * TYPED_BYTES_A_ROW;
    rows.push([
      table.rows.toLocaleString("en-US"),
      seconds(load),
      seconds(scale),
      megabytes(typed),
      megabytes(peak),
      `${(peak / typed).toFixed(1)}, ${verdict(peak / typed, 3)}`,
    ]);
  }
  printTable("Growth with the number of rows", rows);
}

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
