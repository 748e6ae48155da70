import { faultsIn } from "./accessibility";
import { expect, test } from "./test";

const CSV = "kind,size,age\na,1,5\na,10,6\nb,100,\nb,1000,7\nb,1000,7\n";

test("Log's picture shows the skew going, and its example follows the feature on show", async ({ app }) => {
  await app.upload("sizes.csv", "even,size\n1,1\n2,10\n3,100\n4,1000\n5,10000\n");
  const cell = await app.addStage("Log");
  await expect(cell.getByRole("figure", { name: "Before: size" })).toContainText("a tail on the right");
  await expect(cell.getByRole("figure", { name: "After: size_Log" })).toContainText("Skewness 0: balanced");
  const lastBar = cell.getByRole("figure", { name: "After: size_Log" }).locator("rect[data-label]").last();
  await lastBar.hover();
  await expect(cell.getByText("Highest quarter")).toHaveCount(2);
  await lastBar.click();
  await expect(cell).toContainText("log₁₀(10,000)");
  await cell.getByLabel("Feature to show").selectOption("even");
  await expect(cell).toContainText("row 1, even_Log");
});

test("FilterRows lists the rows that go, and says when a value is no number", async ({ app, page }) => {
  await app.upload("sizes.csv", CSV);
  const cell = await app.addStage("FilterRows");
  const value = cell.getByRole("textbox", { name: "Value" });
  await value.fill("100");
  await value.blur();
  await expect(cell.getByRole("group", { name: "Dropped rows" }).locator("mark")).toHaveText(["1", "10"]);
  expect(await app.drawn(cell, "Of 5 rows")).toEqual(["Kept: 3", "Dropped: 2"]);
  await app.settled();
  expect(await faultsIn(page, ".dropped-rows")).toEqual([]);
  await value.fill("big");
  await value.blur();
  await expect(cell.getByRole("alert")).toContainText("Type a number");
});

test("duplicates go, groups are drawn, and a renamed column shows both names", async ({ app, page }) => {
  await app.upload("sizes.csv", CSV);
  await expect(await app.addStage("DropDuplicates")).toContainText("repeats row 4");
  const groups = await app.addStage("GroupBy");
  await expect.poll(() => app.drawn(groups, "size_Mean")).toEqual(["a: 5.5", "b: 550"]);
  await groups.getByLabel("Summary to show").selectOption("age_Mean");
  await expect.poll(() => app.drawn(groups, "age_Mean")).toEqual(["a: 5.5", "b: 7"]);
  const card = (await app.addStage("RenameColumns")).locator('[data-fate="renamed"]');
  await expect(card.locator("del, strong")).toHaveText(["age_Mean", "age_Mean_Renamed"]);
  await app.settled();
  expect(await faultsIn(page, ".column-cards")).toEqual([]);
});

test("Imputer fills within groups and in place, and learns nothing from the latest rows", async ({
  app,
  page,
}) => {
  const rows = ["2024-01-01,a,1", "2024-01-02,a,", "2024-01-03,b,10", "2024-01-04,b,", "2024-02-01,b,30"];
  await app.upload("sales.csv", ["day,shop,sold", ...rows].join("\n"));
  const cell = await app.addStage("Imputer");
  await cell.getByRole("group", { name: "Within each group of" }).getByRole("button").click();
  await page.getByRole("option", { name: /^shop/ }).click();
  await page.keyboard.press("Escape");
  await cell.getByLabel("Replace the original").check();
  const after = cell.getByRole("figure", { name: "After: sold", exact: true });
  await expect(after).toContainText("1 filled with 20");

  await app.menu("Choose test rows", /By time/);
  await page.getByRole("textbox", { name: "or from" }).fill("2024-02-01");
  await expect(page.getByRole("group", { name: "Test rows" })).toContainText("fit on 4 rows");
  await expect(after).toContainText("1 filled with 10");
  await app.settled();
  expect(await faultsIn(page, ".what-if, .picture")).toEqual([]);
});
