import type { Locator, Page } from "@playwright/test";
import { pictureOf, timeUntil } from "./driver";
import { median } from "./figures";

/* What a user does in a stage's cell. Each step starts from rest, and gives its milliseconds. */

const REST_MS = 100;

export function cellOf(page: Page, stage: string): Locator {
  return page.getByRole("article", { name: stage, exact: true });
}

export async function deleteStage(page: Page, stage: string): Promise<void> {
  await page.getByRole("button", { name: `${stage} menu` }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
}

/** The median of an even number of changes, so that the StandardScaler ends as it began. */
export async function timeParameterChange(page: Page, count: number): Promise<number> {
  const times: number[] = [];
  for (let change = 0; change < count; change++) {
    await page.waitForTimeout(REST_MS);
    times.push(
      await timeUntil(page, "click", pictureOf("StandardScaler"), () =>
        page.getByLabel("Subtract the mean").click(),
      ),
    );
  }
  return median(times);
}

/** The median of three drags over a good part of `area`, each from letting go to the redrawn chart and the count. */
export async function timeSelection(page: Page, area: Locator): Promise<number> {
  const times: number[] = [];
  for (const end of [0.55, 0.65, 0.75]) {
    await area.scrollIntoViewIfNeeded();
    const { x, y, width, height } = (await area.boundingBox())!;
    await page.mouse.move(x + 0.3 * width, y + 0.3 * height);
    await page.mouse.down();
    await page.mouse.move(x + end * width, y + end * height, { steps: 2 });
    await page.waitForTimeout(REST_MS);
    times.push(await timeUntil(page, "pointerup", ".selection-bar [role=status]", () => page.mouse.up()));
  }
  return median(times);
}

/** How many rows lie between two typed bounds on the chart's first column. */
export async function countSelected(cell: Locator, [from, to]: readonly number[]): Promise<number> {
  await cell.getByRole("button", { name: "Select rows…" }).click();
  const form = cell.getByRole("form", { name: "Select rows" });
  await form.getByLabel("from").fill(String(from));
  await form.getByLabel("to", { exact: true }).fill(String(to));
  await form.getByRole("button", { name: "Select", exact: true }).click();
  const status = await cell.locator(".selection-bar", { hasText: `from ${from} to ${to}` }).innerText();
  return Number(status.split(" ")[0].replaceAll(",", ""));
}

/** From Enter, in the cell of a Formula, to the picture of the new result. */
export async function timeFormula(page: Page, formula: string): Promise<number> {
  await page.getByRole("textbox", { name: "Formula" }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(formula);
  await page.waitForTimeout(REST_MS);
  return timeUntil(page, "keydown", `article[aria-label="Formula"] .picture`, () =>
    page.keyboard.press("Enter"),
  );
}

/** From choosing the column that a StandardScaler is fitted within to the picture of the groups. */
export async function timeGrouping(page: Page, column: string): Promise<number> {
  await page.getByRole("group", { name: "Within each group of" }).getByRole("button").click();
  const option = page.getByRole("option", { name: new RegExp(`^${column}`) });
  await option.hover();
  await page.waitForTimeout(REST_MS);
  const lanes = `.picture .figure:last-child .plot[aria-label*="in each group"]`;
  const time = await timeUntil(page, "pointerdown", lanes, () => option.click());
  await page.keyboard.press("Escape");
  return time;
}

/** From choosing the other table's file, in the cell of a Join, to the picture of the matches. */
export async function timeJoin(page: Page, path: string): Promise<number> {
  const input = page.getByLabel("The other table's file");
  await input.waitFor({ state: "attached" });
  await page.waitForTimeout(REST_MS);
  return timeUntil(page, "change", pictureOf("Join"), () => input.setInputFiles(path));
}

/** The last row of a column of a stage's table, with all its digits. */
export async function lastCell(cell: Locator, column: string): Promise<string> {
  await cell.getByRole("tab", { name: "Table" }).click();
  const grid = cell.getByRole("grid");
  const heading = grid.locator(`[role=columnheader][title^="${column}:"]`);
  await grid.getByRole("gridcell").first().waitFor();
  for (let step = 0; step < 20 && (await heading.count()) === 0; step++) {
    await grid.evaluate((element) => element.scrollBy(element.clientWidth / 2, 0));
    await cell.page().waitForTimeout(50);
  }
  await grid.evaluate((element) => element.scrollBy(0, element.scrollHeight));
  const [row, index] = [
    await grid.getAttribute("aria-rowcount"),
    await heading.getAttribute("aria-colindex"),
  ];
  return (await grid
    .locator(`[aria-rowindex="${row}"] [aria-colindex="${index}"][title]`)
    .getAttribute("title"))!;
}
