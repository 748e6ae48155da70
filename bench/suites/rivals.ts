import type { Page } from "@playwright/test";
import { inFreshBrowser, lastRow, timeDrop, timeLoad, whenReady } from "../driver";
import { assertEqual, medians, printTable, seconds } from "../figures";
import { RIVAL_NAMES, type RivalResult } from "../rival-result";
import { measureRival } from "../rival-site";
import type { Site } from "../site";
import { type BenchTable, columnNames, decimals } from "../tables";

async function measureApp(page: Page, table: BenchTable): Promise<Required<RivalResult>> {
  await whenReady(page);
  const load = await timeLoad(page, table);
  const standardize = await timeDrop(page, "StandardScaler");
  await page.getByRole("article", { name: "StandardScaler" }).getByRole("tab", { name: "Table" }).click();
  const grid = page.getByRole("grid", { name: "Table after" });
  const rows = Number(await grid.getAttribute("aria-rowcount")) - 1;
  return {
    load,
    standardize,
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
}
