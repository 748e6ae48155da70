import type { Page } from "@playwright/test";
import {
  cellOf,
  countSelected,
  deleteStage,
  lastCell,
  timeFormula,
  timeGrouping,
  timeJoin,
  timeParameterChange,
  timeSelection,
} from "../cell-steps";
import {
  inFreshBrowser,
  startStage,
  timeDrop,
  timeLoad,
  timeUntil,
  watchLongTasks,
  whenReady,
  whenSaved,
} from "../driver";
import { assertEqual, medians, printTable, REPEATS, seconds, verdict } from "../figures";
import {
  ARITHMETIC,
  type Checked,
  type Results,
  CONCATENATION,
  type DuckFigures,
  type Job,
  SELECTED,
} from "../interaction-work";
import { deliveries, stations } from "../lookups";
import { callRival } from "../rival-site";
import { longForm, mixed } from "../shapes";
import type { Site } from "../site";
import { type BenchTable, columnNames, decimals } from "../tables";

const ROWS = 1_000_000;

type Figures = Record<string, number>;

/** Keeps a result for the comparison with DuckDB's. Only the first repeat reads it. */
type Check = (name: Checked, read: () => Promise<number | string>) => Promise<void>;

/** From the rows on screen to the headings' sketches, and then from a click to the whole overview. */
async function timeFirstLook(page: Page, table: BenchTable): Promise<[headings: number, overview: number]> {
  let load = 0;
  const sketched = await timeUntil(
    page,
    "change",
    `[aria-rowcount="${table.rows + 1}"] .grid-sketch svg`,
    async () => {
      load = await timeLoad(page, table);
    },
  );
  const overview = await timeUntil(page, "pointerdown", ".overview [role=rowheader]", () =>
    page.getByRole("tab", { name: "Columns" }).click(),
  );
  await whenSaved(page);
  return [Math.max(0, sketched - load), overview];
}

async function withScaler(page: Page, check: Check): Promise<Figures> {
  const cell = cellOf(page, "StandardScaler");
  const drop = await timeDrop(page, "StandardScaler");
  const change = await timeParameterChange(page, 4);
  const inRows = await timeSelection(page, cell.locator('svg[aria-label^="After. x0"]'));
  await check("selected", () => countSelected(cell, SELECTED));
  const plot = cell.locator(".figure-area").last().locator(".plot");
  await cell.getByTitle("Open x0 large").click();
  const inHistogram = await timeSelection(page, plot);
  await cell.getByRole("button", { name: "All columns" }).click();
  await cell.getByLabel("Chart type").selectOption("scatter");
  const inScatter = await timeSelection(page, plot);
  await check("standardized", async () => {
    // Selected rows would come first in the table.
    await cell.getByRole("button", { name: "Clear", exact: true }).click();
    return lastCell(cell, "x0_Scaled");
  });
  await deleteStage(page, "StandardScaler");
  return { drop, change, inRows, inHistogram, inScatter };
}

async function withFormula(page: Page, check: Check, name: Checked, formula: string): Promise<number> {
  await timeDrop(page, "Formula");
  const cell = cellOf(page, "Formula");
  const time = await timeFormula(page, formula);
  await check(name, async () =>
    lastCell(cell, await cell.getByRole("textbox", { name: "Name" }).inputValue()),
  );
  await deleteStage(page, "Formula");
  return time;
}

async function withJoin(page: Page, check: Check, column: Checked, other: BenchTable): Promise<number> {
  await startStage(page, "Join");
  const time = await timeJoin(page, other.path);
  await check(column, () => lastCell(cellOf(page, "Join"), column));
  await deleteStage(page, "Join");
  return time;
}

async function onNumbers(page: Page, check: Check): Promise<Figures> {
  const [headings, overview] = await timeFirstLook(page, decimals(ROWS));
  const distinct = page.locator(".overview-row:has([title=x0]) .numeric").first();
  await check("distinct", async () => (await distinct.innerText()).replaceAll(",", ""));
  const longest = await watchLongTasks(page);
  const scaling = await withScaler(page, check);
  const arithmetic = await withFormula(page, check, "arithmetic", ARITHMETIC);
  const pca = (await timeDrop(page, "VectorAssembler")) + (await timeDrop(page, "PCA"));
  const longestTask = await longest();
  for (const stage of ["PCA", "VectorAssembler"]) await deleteStage(page, stage);
  return { headings, overview, ...scaling, arithmetic, pca, longestTask };
}

async function onMixed(page: Page, check: Check): Promise<Figures> {
  const [mixedHeadings, mixedOverview] = await timeFirstLook(page, mixed(ROWS));
  const concatenation = await withFormula(page, check, "concatenation", CONCATENATION);
  const joinById = await withJoin(page, check, "weight", deliveries(ROWS));
  return { mixedHeadings, mixedOverview, concatenation, joinById };
}

async function onLongForm(page: Page, check: Check): Promise<Figures> {
  await timeLoad(page, longForm(ROWS));
  await whenSaved(page);
  await timeDrop(page, "StandardScaler");
  const grouped = await timeGrouping(page, "station");
  await check("grouped", () => lastCell(cellOf(page, "StandardScaler"), "value_Scaled"));
  await deleteStage(page, "StandardScaler");
  return { grouped, joinByText: await withJoin(page, check, "height", stations()) };
}

async function onAllTables(page: Page, check: Check): Promise<Figures> {
  await whenReady(page);
  const figures = { wide: await timeLoad(page, decimals(5000, 2000)) };
  await whenSaved(page);
  for (const steps of [onNumbers, onMixed, onLongForm]) Object.assign(figures, await steps(page, check));
  return figures;
}

function assertSameResults(ours: Results, theirs: Results): void {
  for (const [name, value] of Object.entries(theirs)) {
    const own = ours[name as Checked];
    if (typeof value === "number") assertEqual(`The result "${name}"`, Number(own), value);
    else if (own !== value)
      throw new Error(`The result "${name}" differs: Scalebook has ${own}, the other ${value}.`);
  }
}

function report(ours: Figures, duck: DuckFigures): void {
  const line = (title: string, key: string, most?: number, target = seconds(most)): string[] => [
    title,
    seconds(ours[key]),
    most === undefined ? "" : `${target}, ${verdict(ours[key], most)}`,
  ];
  const share = (title: string, key: string, most: number): string[] => {
    const ratio = (ours[key] / duck.standardize).toFixed(2);
    return line(`${title} (${ratio} × DuckDB-Wasm's standardize)`, key, most * duck.standardize, `${most} ×`);
  };
  const longest = ours.longestTask;
  printTable("From the user's event to the result on screen, at 1,000,000 rows", [
    ["", "Time", "Target"],
    line("Rows to their headings, numbers", "headings"),
    line("Rows to their headings, an ordinary export", "mixedHeadings"),
    line("Overview, numbers", "overview", 1000),
    line("Overview, an ordinary export", "mixedOverview", 1000),
    line("File of 5,000 rows and 2,000 columns to its overview", "wide", 1000),
    line("Selection in a row for each column", "inRows", 50),
    line("Selection in histograms", "inHistogram", 50),
    line("Selection in scatters", "inScatter", 50),
    share("StandardScaler dropped", "drop", 1.5),
    share("Parameter changed", "change", 0.25),
    line("VectorAssembler and PCA dropped", "pca", 300),
    [
      "Longest main-thread task in these stages",
      longest === 0 ? "under 50 ms" : seconds(longest),
      `50 ms, ${verdict(longest, 50)}`,
    ],
  ]);
  const versus = (title: string, job: Job): string[] => {
    const ratio = ours[job] / duck[job];
    const times = [ours[job], duck[job]].map(seconds);
    return [title, ...times, `${ratio.toFixed(2)}, ${verdict(ratio, 1)}`, seconds(duck[`${job} alone`])];
  };
  printTable("Beside DuckDB-Wasm making the same table. A join includes reading its second file", [
    ["", "Scalebook, to the screen", "DuckDB-Wasm", "Ratio, at most 1", "DuckDB-Wasm, the new columns alone"],
    versus("Formula with sqrt and CASE", "arithmetic"),
    versus("concat of two texts that never repeat", "concatenation"),
    versus("StandardScaler within 200 groups", "grouped"),
    versus("Join with 200 rows by a text", "joinByText"),
    versus("Join with 1,000,000 rows by id", "joinById"),
  ]);
}

export async function interaction({ url }: Site): Promise<void> {
  const tables = [decimals(ROWS), longForm(ROWS), stations(), mixed(ROWS), deliveries(ROWS)];
  const results: Results = {};
  const check: Check = async (name, read) => void (results[name] ??= await read());
  const ours = await medians(() => inFreshBrowser(url, (page) => onAllTables(page, check)));
  const duck = await callRival<DuckFigures>(tables, "interactInDuck", columnNames(10), REPEATS);
  report(ours, duck);
  assertSameResults(results, duck.results);
}
