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
} from "../driver";
import { assertEqual, medians, printTable, REPEATS, seconds, verdict } from "../figures";
import {
  ARITHMETIC,
  type Checks,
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

/** Times by name, and results as "check NAME". */
type Figures = Record<string, number | string>;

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
  return [Math.max(0, sketched - load), overview];
}

async function withScaler(page: Page): Promise<Figures> {
  const cell = cellOf(page, "StandardScaler");
  const drop = await timeDrop(page, "StandardScaler");
  const change = await timeParameterChange(page, 6);
  const inRows = await timeSelection(page, cell.locator('svg[aria-label^="After. x0"]'));
  const selected = await countSelected(cell, SELECTED);
  const figure = cell.locator(".figure-area").last();
  await cell.getByTitle("Open x0 large").click();
  const inHistogram = await timeSelection(page, figure.locator(".plot"));
  await cell.getByRole("button", { name: "Clear", exact: true }).click();
  await cell.getByRole("button", { name: "All columns" }).click();
  await cell.getByLabel("Chart type").selectOption("scatter");
  const inScatter = await timeSelection(page, figure.locator(".plot"));
  await cell.getByRole("button", { name: "Clear", exact: true }).click();
  const standardized = await lastCell(cell, "x0_Scaled");
  await deleteStage(page, "StandardScaler");
  return {
    drop,
    change,
    inRows,
    inHistogram,
    inScatter,
    "check selected": selected,
    "check standardized": standardized,
  };
}

/** The time, and the result's last row. */
async function withFormula(page: Page, formula: string): Promise<[number, string]> {
  await timeDrop(page, "Formula");
  const cell = cellOf(page, "Formula");
  const time = await timeFormula(page, formula);
  const last = await lastCell(cell, await cell.getByRole("textbox", { name: "Name" }).inputValue());
  await deleteStage(page, "Formula");
  return [time, last];
}

async function withJoin(page: Page, other: BenchTable, column: string): Promise<[number, string]> {
  await startStage(page, "Join");
  const time = await timeJoin(page, other.path);
  const last = await lastCell(cellOf(page, "Join"), column);
  await deleteStage(page, "Join");
  return [time, last];
}

async function onNumbers(page: Page): Promise<Figures> {
  const [headings, overview] = await timeFirstLook(page, decimals(ROWS));
  const distinct = await page.locator(".overview-row:has([title=x0]) .numeric").first().innerText();
  const longest = await watchLongTasks(page);
  const scaling = await withScaler(page);
  const [arithmetic, last] = await withFormula(page, ARITHMETIC);
  const pca = (await timeDrop(page, "VectorAssembler")) + (await timeDrop(page, "PCA"));
  const checks = { "check distinct": distinct.replaceAll(",", ""), "check arithmetic": last };
  return { headings, overview, ...scaling, arithmetic, pca, longestTask: await longest(), ...checks };
}

async function onLongForm(page: Page): Promise<Figures> {
  await timeLoad(page, longForm(ROWS));
  await timeDrop(page, "StandardScaler");
  const grouped = await timeGrouping(page, "station");
  const last = await lastCell(cellOf(page, "StandardScaler"), "value_Scaled");
  await deleteStage(page, "StandardScaler");
  const [joinByText, height] = await withJoin(page, stations(), "height");
  return { grouped, joinByText, "check grouped": last, "check height": height };
}

async function onMixed(page: Page): Promise<Figures> {
  const [mixedHeadings, mixedOverview] = await timeFirstLook(page, mixed(ROWS));
  const [concatenation, text] = await withFormula(page, CONCATENATION);
  const [joinById, weight] = await withJoin(page, deliveries(ROWS), "weight");
  return {
    mixedHeadings,
    mixedOverview,
    concatenation,
    joinById,
    "check concatenation": text,
    "check weight": weight,
  };
}

async function onOtherTables(page: Page): Promise<Figures> {
  const wide = await timeLoad(page, decimals(5000, 2000));
  return { wide, ...(await onMixed(page)), ...(await onLongForm(page)) };
}

function assertSameResults(ours: Figures, duck: DuckFigures): void {
  for (const key of Object.keys(duck).filter((name) =>
    name.startsWith("check "),
  ) as `check ${keyof Checks}`[]) {
    const theirs = duck[key];
    if (typeof theirs === "number") assertEqual(`The ${key}`, Number(ours[key]), theirs);
    else if (ours[key] !== theirs)
      throw new Error(`The ${key} differs: Scalebook has ${ours[key]}, the other ${theirs}.`);
  }
}

function report(ours: Figures, duck: DuckFigures): void {
  const line = (title: string, key: string, most?: number, target = seconds(most)): string[] => [
    title,
    seconds(Number(ours[key])),
    most === undefined ? "" : `${target}, ${verdict(Number(ours[key]), most)}`,
  ];
  const share = (title: string, key: string, most: number): string[] => {
    const ratio = (Number(ours[key]) / duck.standardize).toFixed(2);
    return line(`${title} (${ratio} × DuckDB-Wasm's standardize)`, key, most * duck.standardize, `${most} ×`);
  };
  const longest = Number(ours.longestTask);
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
    const ratio = Number(ours[job]) / duck[job];
    const times = [Number(ours[job]), duck[job]].map(seconds);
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
  const ours: Figures = {};
  for (const steps of [onNumbers, onOtherTables])
    Object.assign(
      ours,
      await medians(() =>
        inFreshBrowser(url, async (page) => {
          await whenReady(page);
          return steps(page);
        }),
      ),
    );
  const duck = await callRival<DuckFigures>(tables, "interactInDuck", columnNames(10), REPEATS);
  report(ours, duck);
  assertSameResults(ours, duck);
}
