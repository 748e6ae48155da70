import { App } from "./app";
import { expect, test } from "./test";

const PUPILS = "Name;Größe;Gewicht;Alter\nA;1,4;30;11\nB;1,5;;12\nC;;40;13\nD;1,6;50;\n";

/** Synthetic customers, with gaps in a category, in the free text and in a number. */
function customers(count: number, region = "West") {
  const rows = Array.from({ length: count }, (_, row) => [
    row === 5 ? "" : ["North", "South", region][row % 3],
    ["basic", "pro"][row % 2],
    row === 6 ? "" : `the parcel was ${["late", "broken", "fine", "early"][row % 4]} on day ${row}`,
    row === 3 ? "" : (row * 7) % 11,
    (row * 37) % 101,
  ]);
  return ["region,plan,comment,visits,spend", ...rows].join("\n");
}

async function press(app: App, name: string) {
  await app.page.getByRole("button", { name, exact: true }).click();
  await app.settled();
}

const troubled = (app: App) =>
  app.page.locator('article:is([data-status="failed"], [data-status="blocked"])');

test("a teacher changes the lesson, fixes what followed, presents it and shares it", async ({
  app,
  page,
  browser,
}) => {
  await app.openFirstLesson();
  await page.getByLabel("New columns end in").first().fill("_z");
  await press(app, "Use “AVERAGE_z” instead");
  await expect(troubled(app)).toHaveCount(0);
  await expect(app.cell("Denormalize").locator(".explanation")).toContainText("= 8.038");
  await press(app, "Present");
  await expect(page.getByRole("article")).toHaveCount(2);
  await press(app, "Exit");
  await press(app, "Share");
  const link = page.getByRole("textbox", { name: "Link" });
  await expect(link).toHaveValue(/#notebook=/);
  const pupil = new App(await browser.newPage());
  await pupil.open(await link.inputValue());
  await expect(pupil.page.getByLabel("New columns end in").first()).toHaveValue("_z");
  await pupil.page.close();
});

test("a student standardizes a semicolon file, asks about a value and hands in the report", async ({
  app,
}) => {
  await app.upload("pupils.csv", PUPILS);
  const scaler = await app.addStage("StandardScaler");
  await scaler.getByLabel("Subtract the mean").check();
  await app.settled();
  await scaler.locator('rect[data-label^="D, Gewicht_Scaled"]').click({ force: true });
  await expect(scaler.locator(".explanation")).toContainText("(50 − 40) ÷ 10 = 1");
  expect((await app.download("Export", "Report")).text).toContain("(50 − 40) ÷ 10");
});

test("the next file renames the notebook and keeps the settings, but a typed title stays", async ({
  app,
  page,
}) => {
  await app.openFirstLesson();
  const title = page.getByLabel("Notebook title");
  await app.upload("pupils.csv", PUPILS);
  const scaler = await app.addStage("StandardScaler");
  await scaler.getByLabel("Subtract the mean").check();
  await app.upload("customers.csv", customers(12));
  await expect(title).toHaveValue("customers");
  await press(app, "Pick suitable columns");
  await expect(troubled(app)).toHaveCount(0);
  await expect(scaler.getByLabel("Subtract the mean")).toBeChecked();
  await title.fill("Homework");
  await app.upload("more.csv", customers(13));
  await expect(title).toHaveValue("Homework");
});

test("an analyst goes from a mixed table to components, and on to a second file", async ({ app, page }) => {
  await app.upload("customers.csv", customers(40));
  await expect((await app.addStage("Imputer")).locator(".explanation")).toContainText(
    "row 4, visits_Imputed",
  );
  const chain = "StringIndexer OneHotEncoder Tokenizer CountVectorizer VectorAssembler StandardScaler PCA";
  for (const stage of chain.split(" ")) await app.addStage(stage);

  // The stages dropped behind the failing Tokenizer choose their columns once it works.
  await expect(page.locator('article[data-status="failed"]')).toHaveCount(1);
  await app.cell("PCA").getByRole("button", { name: "Go to Tokenizer" }).click();
  await press(app, "Drop these rows");
  await expect(troubled(app)).toHaveCount(0);
  await expect(app.cell("VectorAssembler").getByRole("button", { name: /^Remove/ })).toHaveText([
    "spend",
    "visits_Imputed",
    "region_OneHot",
    "plan_OneHot",
    "counts",
  ]);
  await expect(app.cell("PCA").getByRole("combobox").first()).toHaveValue("features_Scaled");

  await app.menu("Export", "PySpark script…");
  await expect(page.getByRole("dialog")).toContainText('inputCol="features_Scaled"');
  await press(app, "Cancel");

  await app.chooseSecondTable("next.csv", customers(4, "Islands"));
  await expect(app.cell("PCA")).toContainText("fitted on 39 training rows");
  await app.settled();
  const rows = JSON.parse((await app.download("Export", "JSON")).text);
  expect(rows).toHaveLength(43);
  expect(rows.find((row) => row.region === "Islands").components).toHaveLength(2);
});

test("a deleted stage that another needs comes back to its place, after other edits too", async ({
  app,
  page,
}) => {
  await app.openFirstLesson();
  await app.menu("MinMaxScaler menu", "Delete");
  await expect(app.cell("Denormalize")).toContainText("MinMaxScaler made it, but was deleted");
  await page.getByLabel("Notebook title").fill("Edited since");
  await press(app, "Bring MinMaxScaler back");
  await press(app, "Bring it back");
  await expect(app.stageNames()).toHaveText(["brain-waves.csv", "MinMaxScaler", "Denormalize"]);
  await expect(troubled(app)).toHaveCount(0);
});

test("a reload straight after an edit loses neither the table nor the edit", async ({ app, page }) => {
  await app.upload("customers.csv", customers(20_000));
  const scaler = await app.addStage("MinMaxScaler");
  await scaler.getByLabel("New columns end in").fill("_Late");
  await page.keyboard.press("Enter");
  await page.reload();
  await expect(scaler.locator(".explanation")).toContainText("visits_Late");
  await expect(scaler).toContainText("fitted on 20,000 rows");
});

test("the keyboard keeps its place when cells are added, moved and deleted", async ({ app, page }) => {
  await app.openFirstLesson();
  const choose = async (name: string) => {
    await page.getByRole("button", { name: "Chart menu" }).press("Enter");
    await page.getByRole("menuitem", { name }).press("Enter");
  };
  await page.getByRole("button", { name: "Add chart" }).press("Enter");
  await expect(app.cell("Chart")).toBeFocused();
  await choose("Move up");
  await expect(page.getByRole("button", { name: "Chart menu" })).toBeFocused();
  await choose("Delete");
  await expect(page.getByRole("article").last()).toBeFocused();
});

test("a stage that no row reaches says so in place of an empty chart", async ({ app }) => {
  await app.upload("pupils.csv", PUPILS);
  await (await app.addStage("FilterRows")).getByRole("textbox", { name: /^Value/ }).fill("99");
  await expect(await app.addStage("Bucketizer")).toContainText("No rows reach this stage");
});

test("pinned labels can be typed over", async ({ app }) => {
  await app.upload("sizes.csv", "size\nlarge\nlarge\nsmall\n");
  const indexer = await app.addStage("StringIndexer");
  await indexer.getByRole("tab", { name: "What it learned" }).click();
  await press(app, "Pin these values");
  await indexer.getByLabel("Labels of size").fill("small\nlarge");
  await expect(indexer.getByRole("row", { name: "small 0" })).toBeVisible();
});

test("a selector explains its best feature, and MinHash offers a way past a row of zeros", async ({
  app,
}) => {
  await app.upload("counts.csv", "a,b,c\n1,10,0\n0,0,0\n2,90,0\n");
  await app.addStage("VectorAssembler");
  const selector = await app.addStage("VarianceThresholdSelector");
  await selector.getByRole("textbox", { name: /^Threshold/ }).fill("0");
  await expect(selector).toContainText("Kept 2 of 3");
  await expect(selector.locator(".explanation")).toContainText("slot 1 of");
  await app.addStage("MinHashLSH");
  await press(app, "Use BucketedRandomProjectionLSH");
  await expect(troubled(app)).toHaveCount(0);
});
