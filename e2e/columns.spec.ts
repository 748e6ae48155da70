import { draw, houses, rowsOf } from "../src/engine/testing/shapes";
import { accessibilityFaults } from "./accessibility";
import { expect, test } from "./test";

const csvOf = (columns) =>
  [
    Object.keys(columns),
    ...Object.values(columns)[0].map((_, row) => Object.values(columns).map((cells) => cells[row] ?? "")),
  ].join("\n");

const choices = Object.fromEntries(
  rowsOf(8, (at) => [`kind ${at}`, rowsOf(600, (row) => "abc"[Math.floor(3 * draw(row, 20 + at))])]),
);
const { price, ...features } = houses();
const HOUSES = csvOf({ ...features, ...choices, SalePrice: price });

const rowNames = (page) => page.getByRole("table", { name: "Columns" }).locator(".overview-title");
const chips = (cell) => cell.getByRole("group", { name: "Columns" }).locator(".tag .truncate");

test("a wide table opens as an overview that sorts, searches, suggests and keeps roles", async ({
  app,
  page,
}) => {
  await app.openFirstLesson();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Use your own data" }).click(),
  ]);
  await chooser.setFiles({ name: "houses.csv", mimeType: "text/csv", buffer: Buffer.from(HOUSES) });
  await expect(page.getByLabel("Role of Id")).toHaveValue("id");
  await expect(page.getByLabel("Role of SalePrice")).toHaveValue("target");
  await app.settled();
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole("button", { name: "To target" }).click();
  await expect(rowNames(page).nth(1)).toHaveText("area");
  await page.getByRole("searchbox", { name: "Search columns" }).fill("front");
  await expect(rowNames(page)).toHaveText(["frontage"]);
  await page.getByRole("button", { name: "Fill with median: frontage" }).click();
  await expect(page.getByRole("table", { name: "Columns" })).toContainText("Done: Imputer");

  await page.getByLabel("Role of frontage").selectOption("ignored");
  await expect(chips(await app.addStage("StandardScaler"))).toHaveText(["area"]);
  await expect(app.cell("StandardScaler").getByLabel("Subtract the mean")).toBeChecked();
  await page.reload();
  await expect(page.getByLabel("Role of frontage")).toHaveValue("ignored");

  await page.getByRole("tab", { name: "Correlations" }).click();
  await expect(page.getByRole("table", { name: "Strongest pairs" }).getByRole("row").first()).toContainText(
    "area and SalePrice",
  );
  await page.getByRole("tab", { name: "Missing values" }).click();
  await expect(app.cell("houses.csv")).toContainText("500 of 600 rows (83%) are complete");
});

test("selected columns get a stage, and a column shows its history", async ({ app, page }) => {
  await app.upload("houses.csv", HOUSES);
  await page.getByLabel("Select area").click();
  await page.getByLabel("Select garage").click({ modifiers: ["Shift"] });
  await app.menu("Use 3 columns", /^Scale to 0 to 1/);
  await expect(chips(app.cell("MinMaxScaler"))).toHaveText(["area", "frontage"]);
  await app.addStage("StringIndexer");

  await page.getByRole("tab", { name: "Table" }).first().click();
  await app.menu("area actions", "Show history");
  await expect(page.getByRole("region", { name: "History of area" }).getByRole("listitem")).toHaveText([
    /As loaded/,
    /MinMaxScaler.*0 to 1/,
  ]);
  await expect(app.strip.locator('[data-lit="true"] strong')).toHaveText(["houses.csv", "MinMaxScaler"]);
});

test("the picker takes groups, ranges and text, and PCA then assembles every feature", async ({
  app,
  page,
}) => {
  await app.upload("houses.csv", HOUSES);
  const scaler = await app.addStage("MinMaxScaler");
  await scaler.getByRole("button", { name: "Choose columns" }).click();
  await expect(page.getByRole("listbox").getByRole("option", { name: /^zone/ })).toContainText(
    "text, not numbers: adds StringIndexer",
  );
  await page.getByRole("button", { name: "All with missing values" }).click();
  await expect(chips(scaler)).toHaveText(["frontage"]);
  await page.getByRole("button", { name: "None" }).click();
  await page.getByRole("listbox").getByRole("option", { name: /^area/ }).click();
  await page
    .getByRole("listbox")
    .getByRole("option", { name: /^season/ })
    .click({ modifiers: ["Shift"] });
  await expect(chips(scaler)).toHaveText(["area", "frontage", "garage", "season"]);
  await page.keyboard.press("Escape");
  await app.menu("MinMaxScaler menu", "Delete");

  const encoder = await app.addStage("OneHotEncoder");
  await encoder.getByRole("button", { name: "Choose columns" }).click();
  await page.getByRole("listbox").getByRole("option", { name: /^zone/ }).click();
  await page.getByRole("listbox").getByRole("option", { name: /^roof/ }).click();
  await expect(chips(encoder)).toHaveText(["zone_Index", "roof_Index"]);
  await page.keyboard.press("Escape");
  await expect(app.stageNames()).toHaveText(["houses.csv", "StringIndexer", "OneHotEncoder"]);

  const pca = await app.addStage("PCA");
  await pca.getByRole("button", { name: "Add Imputer and VectorAssembler" }).click();
  await expect(pca).toHaveAttribute("data-status", "done");
  await expect(chips(app.cell("VectorAssembler"))).toHaveText([
    "area",
    "garage",
    "season",
    "zone_Index_OneHot",
    "roof_Index_OneHot",
    "frontage_Imputed",
  ]);
});

test("the overview of 2,000 columns draws only the rows in view", async ({ app, page }) => {
  await app.upload(
    "wide.csv",
    csvOf(
      Object.fromEntries(rowsOf(2000, (at) => [`gene ${at}`, rowsOf(30, (row) => draw(row, at).toFixed(3))])),
    ),
  );
  await page.getByRole("table", { name: "Columns" }).evaluate((table) => table.scrollTo({ top: 1e6 }));
  await expect(rowNames(page).last()).toHaveText("gene 1999");
  await expect(page.locator(".overview-row").last().locator(".sketch-bars")).toBeVisible();
  expect(await rowNames(page).count()).toBeLessThan(25);
});

test("the grid shows every digit on request and resizes, and the target sliders share a scale", async ({
  app,
  page,
}) => {
  await app.upload("close.csv", "a,b\n0.30000000000000004,1\n0.3,2\n0.9,3\n");
  const cells = page.getByRole("gridcell");
  await cells.first().click();
  await expect(page.locator(".grid-footer")).toContainText("a, row 1: 0.30000000000000004");
  await page.getByLabel("All digits").check();
  await expect(cells.first()).toHaveText("0.30000000000000004");
  await expect.poll(() => cells.first().evaluate((cell) => cell.scrollWidth <= cell.clientWidth)).toBe(true);

  const heading = page.getByRole("columnheader", { name: /^b/ });
  const before = (await heading.boundingBox())!;
  await heading.locator(".grid-resizer").hover();
  await page.mouse.down();
  await page.mouse.move(before.x + before.width + 97, before.y + 20);
  await page.mouse.up();
  await expect
    .poll(async () => Math.round(((await heading.boundingBox())!.width - before.width) / 20))
    .toBe(5);
  await expect(heading).not.toHaveAttribute("aria-sort");

  const scaler = await app.addStage("MinMaxScaler");
  const ends = await scaler
    .getByRole("slider")
    .evaluateAll((sliders) => sliders.map(({ min, max }) => [min, max]));
  expect(ends[0]).toEqual(ends[1]);
  await scaler.getByRole("slider", { name: "Target minimum" }).fill("3");
  await expect(scaler.getByRole("textbox", { name: "Target minimum" })).toHaveValue("0.9");
});
