import { expect, test } from "./test";

const PLANTS = "plant,height\nfern,10\nmoss,20\nreed,30\nrush,40\noak,50\n";
const afterBars = (app) => app.drawn(app.cell("MinMaxScaler"), "After");

test("a value in the table explains itself, by mouse and by keyboard", async ({ app, page }) => {
  await app.openFirstLesson();
  const scaler = app.cell("MinMaxScaler");
  await scaler.getByRole("tab", { name: "Table" }).click();
  await scaler.getByRole("gridcell", { name: "0.1151" }).click();
  await expect(scaler).toContainText(
    "BETA_H, AVERAGE_Scaled (4.157 − 2.26) ÷ (18.75 − 2.26) = 0.1151 the minimum comes from GAMMA, the maximum from THETA",
  );
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(scaler).toContainText("BETA_L, AVERAGE_Scaled (5.617");
});

test("an edited value flows into the charts, and is undone", async ({ app, page }) => {
  await app.upload("plants.csv", PLANTS);
  await app.addStage("MinMaxScaler");
  await app.cell("plants.csv").getByRole("gridcell", { name: "50" }).dblclick();
  await page.keyboard.type("tall\n");
  await expect(page.getByRole("alert")).toContainText("Type a number");
  await page.getByRole("textbox", { name: "height, row 5" }).fill("110");
  await page.keyboard.press("Enter");
  await expect.poll(() => afterBars(app)).toContain("moss, height_Scaled: 0.1");
  await page.keyboard.press("Control+z");
  await expect.poll(() => afterBars(app)).toContain("moss, height_Scaled: 0.25");
});

test("an added outlier brings a hint, whose fix swaps the scaler", async ({ app }) => {
  await app.upload("plants.csv", PLANTS);
  const scaler = await app.addStage("MinMaxScaler");
  await app.menu("Add an outlier", "height");
  await expect.poll(() => app.drawn(scaler, "Before")).toContain("outlier 1, height: 450");
  await expect(scaler).toContainText("compresses the other values into about 9% of the range");
  await scaler.getByRole("button", { name: "Use RobustScaler" }).click();
  await expect
    .poll(() => app.drawn(app.cell("RobustScaler"), "After"))
    .toContain("outlier 1, height_Scaled: 14");
});

test("a table can be typed from nothing", async ({ app, page }) => {
  await app.openFirstLesson();
  await app.menu("Open", "Type a table");
  await page.getByLabel("x, row 1").click();
  await page.keyboard.type("2\n4\n10\n");
  await expect(app.strip).toContainText("3 rows, 3 columns");
  await app.addStage("MinMaxScaler");
  expect(await afterBars(app)).toEqual(["1, x_Scaled: 0", "2, x_Scaled: 0.25", "3, x_Scaled: 1"]);
});

test("a slider redraws the chart, in one undo step", async ({ app, page }) => {
  await app.openFirstLesson();
  const slider = page.getByRole("slider", { name: "Target maximum slider" });
  await slider.evaluate((input: HTMLInputElement) => {
    for (const value of [2, 3, 4]) {
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(input, value);
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
  await expect.poll(() => afterBars(app)).toContain("THETA, MEDIAN_Scaled: 4");
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(slider).toHaveValue("1");
});

test("a split fits on the training rows only", async ({ app }) => {
  await app.openStages("penguins.csv", { stage: "MinMaxScaler", params: { inputCols: ["Body Mass (g)"] } });
  await app.page.getByRole("button", { name: "Show table" }).click();
  await app.menu("Choose test rows", "Split at random");
  await expect(app.cell("MinMaxScaler")).toContainText("fitted on 258 training rows");
  await expect(app.cell("MinMaxScaler").getByRole("list", { name: "Legend" })).toContainText("test rows");

  // A stage with a picture of its own gets this chart as well.
  const transformer = await app.addStage("QuantileTransformer");
  await expect(transformer.getByRole("list", { name: "Legend" })).toContainText([
    "Lowest quarter",
    "test rows",
  ]);
});

test("a second table is transformed with the first one's fit, and marked where it leaves the range", async ({
  app,
  page,
}) => {
  await app.upload("plants.csv", PLANTS);
  const scaler = await app.addStage("MinMaxScaler");
  await app.chooseSecondTable("new.csv", "plant,height\npine,90\n");
  await expect.poll(() => afterBars(app)).toContain("pine, height_Scaled: 2");
  await expect(scaler).toContainText("1 test value lies outside the fitted range");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download their result" }).click(),
  ]);
  expect((await (await download.createReadStream()).toArray()).join("").trim().split(/\r?\n/)).toEqual([
    "plant,height,split,height_Scaled",
    "pine,90,test,2",
  ]);
});

test("scalers are compared side by side, and one click adopts one", async ({ app, page }) => {
  await app.upload("plants.csv", PLANTS);
  await page.getByRole("button", { name: "Add compare scalers" }).click();
  const comparison = app.cell("Compare scalers");
  await expect(
    comparison.getByRole("img", { name: /^MaxAbsScaler, full range.* from 0.2 to 1/ }),
  ).toBeVisible();
  await expect(
    comparison.getByRole("img", { name: /^RobustScaler, outliers hidden.* from −1 to 1/ }),
  ).toBeVisible();
  await comparison.getByRole("button", { name: "Use StandardScaler" }).click();
  await expect.poll(() => app.drawn(app.cell("StandardScaler"), "After")).toContain("reed, height_Scaled: 0");
});
