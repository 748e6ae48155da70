import { execFileSync } from "node:child_process";
import type { Page } from "@playwright/test";
import { ensurePython } from "../../conformance/environment";
import { inFreshBrowser, lastRow, timeLoad, watchLongTasks, whenReady } from "../driver";
import { assertEqual, medians, megabytes, printTable, seconds, verdict } from "../figures";
import { gaugeMemory } from "../memory";
import type { RivalResult } from "../rival-result";
import { callRival } from "../rival-site";
import { chosenShapes, type Shape } from "../shapes";
import type { Site } from "../site";
import type { BenchTable } from "../tables";
import { typedSize } from "../typed-size";

const ROWS = 1_000_000;

interface Load {
  load: number;
  firstRows: number;
  longestTask: number;
  last: number;
}

/** From the file being chosen to the first frame with provisional rows, or NaN if the whole table came first. */
async function watchFirstRows(page: Page): Promise<() => Promise<number>> {
  const seen = await page.evaluateHandle(() => {
    const times = { chosen: NaN, shown: NaN };
    addEventListener("change", ({ timeStamp }) => (times.chosen = timeStamp), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".first-rows td")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => (times.shown = performance.now())));
    });
    observer.observe(document.body, { subtree: true, childList: true });
    return times;
  });
  return () => seen.evaluate(({ chosen, shown }) => shown - chosen);
}

async function measureLoad(page: Page, table: BenchTable, checked: number): Promise<Load> {
  await whenReady(page);
  const [longestTask, firstRows] = [await watchLongTasks(page), await watchFirstRows(page)];
  const load = await timeLoad(page, table);
  return {
    load,
    firstRows: (await firstRows()) || load,
    longestTask: await longestTask(),
    last: await lastRow(page.getByRole("grid"), table.rows, checked),
  };
}

/** It has a run of its own, since the forced collection of garbage before it also throws away compiled code. */
function peakMemory(url: string, table: BenchTable): Promise<number> {
  return inFreshBrowser(url, async (page) => {
    await whenReady(page);
    const memory = await gaugeMemory(page);
    const idle = await memory.settled();
    await timeLoad(page, table);
    // The headings digest whole columns, which belongs to the peak.
    await page.locator(".grid-sketch svg").first().waitFor();
    return memory.peak() - idle;
  });
}

async function baselineOf({ checked, duckOptions }: Shape, table: BenchTable): Promise<RivalResult> {
  if (duckOptions) return callRival([table], "loadInDuck", duckOptions, checked);
  const args = ["bench/pyarrow_read.py", table.path, String(checked)];
  return JSON.parse(execFileSync(ensurePython(), args, { encoding: "utf8" }));
}

/** The two take turns, so that a slow minute of the machine slows both. */
async function measureBoth(
  url: string,
  shape: Shape,
  table: BenchTable,
): Promise<Load & { baseline: number }> {
  const ours = await inFreshBrowser(url, (page) => measureLoad(page, table, shape.checked));
  const theirs = await baselineOf(shape, table);
  assertEqual(`The row count of ${shape.id}`, table.rows, theirs.rows);
  assertEqual(`The last row of ${shape.id}`, ours.last, theirs.last);
  return { ...ours, baseline: theirs.load };
}

export async function loading({ url }: Site): Promise<void> {
  const times = [["Shape", "First rows", "All rows", "Baseline", "", "Ratio", "Target", "Longest task"]];
  const memory = [["Shape", "Typed size", "Peak", "Ratio"]];
  for (const shape of chosenShapes()) {
    const table = shape.table(ROWS);
    const ours = await medians(() => measureBoth(url, shape, table));
    const ratio = ours.load / ours.baseline;
    const most = shape.duckOptions && (shape.id === "numbers" ? 0.35 : 0.6);
    times.push([
      shape.title,
      `${seconds(ours.firstRows)}, ${verdict(ours.firstRows, 300)}`,
      seconds(ours.load),
      seconds(ours.baseline),
      shape.duckOptions ? "DuckDB-Wasm" : "pyarrow, one thread",
      ratio.toFixed(2),
      most ? `${most}, ${verdict(ratio, most)}` : "",
      ours.longestTask === 0 ? "under 50 ms" : `${Math.round(ours.longestTask)} ms, MISSED`,
    ]);
    const [typed, peak] = [await typedSize(table), await peakMemory(url, table)];
    const growth = peak / typed;
    memory.push([
      shape.title,
      megabytes(typed),
      megabytes(peak),
      `${growth.toFixed(1)}, ${verdict(growth, 3)}`,
    ]);
  }
  printTable("Loading 1,000,000 rows, from the file being chosen to rows on screen", times);
  printTable("Memory while loading 1,000,000 rows", memory);
}

/** One run each, since memory varies little. Growth is linear if a further row costs no more in a larger table. */
export async function sizes({ url }: Site): Promise<void> {
  const counts = [100_000, ROWS, 5_000_000];
  const rows = [
    [
      "Shape",
      ...counts.map((count) => count.toLocaleString("en-US")),
      "Bytes a further row: to a million",
      "Beyond",
    ],
  ];
  for (const { title, table } of chosenShapes()) {
    const peaks: number[] = [];
    for (const count of counts) peaks.push(await peakMemory(url, table(count)));
    const slopeTo = (at: number): string =>
      ((peaks[at] - peaks[at - 1]) / (counts[at] - counts[at - 1])).toFixed(0);
    rows.push([title, ...peaks.map(megabytes), slopeTo(1), slopeTo(2)]);
  }
  printTable("Peak memory by the number of rows", rows);
}
