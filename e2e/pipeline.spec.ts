import { expect, freshTest, test } from "./test";

const DATA = "brain-waves.csv";

test("a move that breaks a stage says which column it lacks, and undo fixes it", async ({ app, page }) => {
  await app.openFirstLesson();
  await app.drag(
    app.strip.getByRole("button", { name: "Denormalize" }),
    app.strip.getByRole("button", { name: "MinMaxScaler" }),
    [0.1, 0.5],
  );
  await expect(app.stageNames()).toHaveText([DATA, "Denormalize", "MinMaxScaler"]);
  await expect(app.cell("Denormalize").getByRole("alert")).toContainText("lacks the column “AVERAGE_Scaled”");
  await page.keyboard.press("Control+z");
  await expect(app.stageNames()).toHaveText([DATA, "MinMaxScaler", "Denormalize"]);
  await page.getByRole("button", { name: "Redo" }).click();
  await page.getByRole("button", { name: "Move after MinMaxScaler" }).click();
  await expect(app.strip).toContainText("adds 1 column");
});

test("a stage can be dropped between cells", async ({ app }) => {
  await app.openFirstLesson();
  await app.drag(await app.paletteItem("Normalizer"), app.cell(DATA), [0.5, 0.9]);
  await expect(app.stageNames()).toHaveText([DATA, "Normalizer", "MinMaxScaler", "Denormalize"]);
});

test("the keyboard alone adds, places and deletes stages, and says so", async ({ app, page }) => {
  await app.openFirstLesson();
  await (await app.paletteItem("RobustScaler")).press("Space");
  await expect(page.getByText("RobustScaler would go after Denormalize.")).toBeAttached();
  await expect(async () => {
    await page.keyboard.press("ArrowLeft");
    await expect(page.getByText(`RobustScaler would go after ${DATA}.`)).toBeAttached({ timeout: 300 });
  }).toPass();
  await page.keyboard.press("Space");
  await expect(app.stageNames()).toHaveText([DATA, "RobustScaler", "MinMaxScaler", "Denormalize"]);
  await app.strip.getByRole("button", { name: "RobustScaler" }).press("Delete");
  await (await app.paletteItem("MaxAbsScaler")).press("Enter");
  await expect(app.stageNames()).toHaveText([DATA, "MinMaxScaler", "Denormalize", "MaxAbsScaler"]);
  await expect(app.strip).not.toContainText("needs attention");
});

test("a stage that Enter adds from the search box is undone from there", async ({ app, page }) => {
  await app.openFirstLesson();
  const search = page.getByRole("searchbox", { name: "Search stages" });
  await search.fill("z-score");
  await search.press("Enter");
  await expect(app.stageNames()).toHaveText([DATA, "MinMaxScaler", "Denormalize", "StandardScaler"]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(app.stageNames()).toHaveText([DATA, "MinMaxScaler", "Denormalize"]);
});

test("stages switch off, duplicate and delete", async ({ app, page }) => {
  await app.openFirstLesson();
  await page.getByRole("switch", { name: "MinMaxScaler on" }).uncheck();
  await expect(app.cell("Denormalize").getByRole("alert")).toContainText("switched off");
  await page.getByRole("button", { name: "Switch MinMaxScaler on" }).click();
  await app.settled();
  await app.menu("MinMaxScaler menu", "Duplicate");
  await expect(app.strip.getByText("fitted, adds 6 columns")).toHaveCount(2);
  await app.menu("Denormalize menu", "Delete");
  await expect(app.stageNames()).toHaveText([DATA, "MinMaxScaler", "MinMaxScaler"]);
});

test("a failing stage names the rows and offers the fix", async ({ app }) => {
  await app.openStages("penguins.csv", {
    stage: "VectorAssembler",
    params: { inputCols: ["Body Mass (g)"] },
  });
  const assembler = app.cell("VectorAssembler");
  await expect(assembler.getByRole("alert")).toContainText("2 rows have no “Body Mass (g)” (rows 4 and 340)");
  await assembler.getByRole("button", { name: "Skip these rows" }).click();
  await expect(app.strip).toContainText("keeps 342 rows");
});

test("a stage that needs a vector gets its assembler in one click", async ({ app }) => {
  await app.openStages("penguins.csv");
  const cell = await app.addStage("VectorToColumns");
  // Some penguins have missing values, and their rows are not to be lost unseen.
  await cell.getByRole("button", { name: "Add Imputer and VectorAssembler" }).click();
  await expect(app.stageNames()).toHaveText([
    "penguins.csv",
    "Imputer",
    "VectorAssembler",
    "VectorToColumns",
  ]);
  await expect(app.strip).toContainText("adds 4 columns");
});

test("columns are picked from a list", async ({ app, page }) => {
  await app.openStages(DATA, { stage: "Normalizer", params: { inputCols: ["MEDIAN"] } });
  await expect(app.cell("Normalizer")).toContainText("becomes ±1");
  await page.getByRole("button", { name: "Choose columns" }).click();
  await page.getByRole("option", { name: "SQUARED number" }).click();
  await page.keyboard.press("Escape");
  await expect(app.strip).toContainText("adds 2 columns");
  await expect(app.cell("Normalizer")).not.toContainText("becomes ±1");
});

freshTest.describe("on a tablet", () => {
  freshTest.use({ hasTouch: true, viewport: { width: 1180, height: 820 } });

  freshTest("a stage is held and dragged into the strip, or tapped in the drawer", async ({ app, page }) => {
    await app.open();
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const from = await (await app.paletteItem("RobustScaler")).boundingBox();
    const to = await app.strip.getByRole("button", { name: DATA }).boundingBox();
    await touch("touchStart", { x: from.x + 20, y: from.y + 20 });
    await expect(page.locator(".drag-ghost")).toBeVisible();
    for (const past of [-40, 0, 10]) await touch("touchMove", { x: to.x + to.width + past, y: to.y + 20 });
    await expect(page.getByText(`RobustScaler would go after ${DATA}.`)).toBeAttached();
    await touch("touchEnd");
    await expect(app.stageNames()).toHaveText([DATA, "RobustScaler", "MinMaxScaler", "Denormalize"]);

    await test.step("upright, a second scaler is added by touch, as a rival to the first", async () => {
      await page.getByRole("button", { name: "Undo" }).tap();
      await expect(app.stageNames()).toHaveText([DATA, "MinMaxScaler", "Denormalize"]);
      await app.palette.getByRole("searchbox").clear();
      await page.setViewportSize({ width: 820, height: 1180 });
      await page.getByRole("button", { name: "Stages", exact: true }).tap();
      await app.palette.getByText("RobustScaler").tap();
      await expect(app.cell("RobustScaler")).toContainText("fitted on 5 rows");
      await expect(app.cell("RobustScaler").getByRole("button", { name: /^Remove/ })).toHaveCount(6);
      await expect(app.palette).toBeHidden();
    });
  });
});
