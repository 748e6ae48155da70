import type { Page } from "@playwright/test";
import { inFreshBrowser, lastRow, pictureOf, timeDrop, timeLoad, timeUntil, whenReady } from "../driver";
import { assertEqual, median, medians, printTable, seconds, verdict } from "../figures";
import { RIVAL_NAMES, type RivalResult } from "../rival-result";
import { measureRival } from "../rival-site";
import type { Site } from "../site";
import { type BenchTable, columnNames, decimals } from "../tables";

async function measureApp(
  page: Page,
  table: BenchTable,
): Promise<Required<RivalResult> & { change: number }> {
  await whenReady(page);
  const load = await timeLoad(page, table);
  const standardize = await timeDrop(page, "StandardScaler");
  const changes: number[] = [];
  // An even number, so that the result ends centred, as the rivals' is.
  for (let change = 0; change < 6; change++) {
    await page.waitForTimeout(300);
    changes.push(
      await timeUntil(page, "click", pictureOf("StandardScaler"), () =>
        page.getByLabel("Subtract the mean").click(),
      ),
    );
  }
  await page.getByRole("article", { name: "StandardScaler" }).getByRole("tab", { name: "Table" }).click();
  const grid = page.getByRole("grid", { name: "Table after" });
  const rows = Number(await grid.getAttribute("aria-rowcount")) - 1;
  return {
    load,
    standardize,
    change: median(changes),
    rows,
    last: await lastRow(grid, rows, 0),
    lastScaled: await lastRow(grid, rows, 1),
  };
}

export async function rivals(app: Site): Promise<void> {
  const table = decimals(1_000_000);
  const ours = await medians(() => inFreshBrowser(app.url, (page) => measureApp(page, table)));
  const theirs: RivalResult[] = [];
  for (const name of RIVAL_NAMES) {
    const result = await measureRival<RivalResult>(table, "runRival", name, columnNames(10));
    for (const key of ["rows", "last", "lastScaled"] as const)
      if (result[key] !== undefined) assertEqual(`${name}'s ${key}`, ours[key], result[key]);
    theirs.push(result);
  }
  printTable("1,000,000 rows beside other libraries", [
    ["", "Load", "Standardize ten columns"],
    ["Scalebook, to rows or charts on screen", seconds(ours.load), seconds(ours.standardize)],
    ...theirs.map(({ load, standardize }, at) => [RIVAL_NAMES[at], seconds(load), seconds(standardize)]),
  ]);
  const [duck] = theirs;
  const ratio = (what: string, time: number, against: number, most: number): string[] => [
    what,
    seconds(time),
    (time / against).toFixed(2),
    String(most),
    verdict(time / against, most),
  ];
  printTable("Against DuckDB-Wasm", [
    ["", "Time", "Ratio", "Target", ""],
    ratio("Scaler dropped to charts drawn", ours.standardize, duck.standardize!, 1.5),
    ratio("Parameter changed to charts redrawn", ours.change, duck.standardize!, 0.25),
  ]);
}
