// Every later release must open what version 1 wrote. Never edit the fixtures to make these pass.
import { readFileSync } from "node:fs";
import { database, resultRows, storedTitles, titleField } from "./browser-storage";
import { expect, test } from "./test";

const fixture = (name) => readFileSync(`e2e/fixtures/version-1/${name}`, "utf8");
const NOTEBOOK = fixture("every-key.scalebook.json");
const STORAGE = JSON.parse(fixture("storage.json"));

async function expectWhole(app, title = "Every key of version 1") {
  await expect(titleField(app.page)).toHaveValue(title);
  await expect(app.page.getByRole("heading", { name: "Version 1" })).toBeVisible();
  await expect(app.cell("Note").locator("math")).toBeVisible();
  await expect(app.cell("MaxAbsScaler")).toContainText("switched off");
  for (const name of ["MinMaxScaler", "Chart", "Compare scalers"]) {
    await app.cell(name).scrollIntoViewIfNeeded();
    await expect(app.cell(name).locator("svg.plot").first()).toBeVisible();
  }
  // The training rows run from 10 to 50, and the pinned mean and deviation are 20 and 5.
  const rows = await resultRows(app);
  expect(rows.map(({ name, day, code, x, unit, z, back }) => [name, day, code, x, unit, z, back])).toEqual([
    ["ä", "2024-02-01", "007", 10, 0, -2, 10],
    ["b", "2024-04-03", "008", 20, 0.25, 0, 20],
    ["c", null, "009", 50, 1, 6, 50],
    ["copy", "2024-04-03", null, 20, 0.25, 0, 20],
    ["t", "2024-06-05", "010", 90, 2, 14, 90],
  ]);

  const { cells } = JSON.parse((await app.download("Export", /^Save notebook/)).text);
  const expected = JSON.parse(NOTEBOOK).cells;
  expected[1].source.key = expect.any(String);
  expect(cells).toEqual(expected);
}

test("opens the notebook file", async ({ app }) => {
  await app.chooseFile("every-key.scalebook.json", NOTEBOOK);
  await expectWhole(app);
});

test("opens the links", async ({ app, page }) => {
  await page.goto(`./${fixture("every-key.link.txt").trim()}`);
  await expectWhole(app);
  await page.goto(`./${fixture("sample-split.link.txt").trim()}`);
  await expect(app.cell("penguins.csv")).toContainText(/344 rows.*86 test rows/);
});

for (const [name, items, title] of [
  ["the stored record", STORAGE.bookmark, "Every key of version 1"],
  ["the journal's draft", { ...STORAGE.bookmark, ...STORAGE.journal }, "Renamed as the page closed"],
]) {
  test(`opens ${name}`, async ({ app, page }) => {
    await database(page, STORAGE);
    await page.evaluate((items) => {
      sessionStorage.clear();
      Object.assign(localStorage, items);
    }, items);
    await page.reload();
    await expectWhole(app, title);
    expect(await storedTitles(page)).toEqual([title]);
  });
}
