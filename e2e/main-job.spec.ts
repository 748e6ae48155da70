import { expect, freshTest, test } from "./test";

const PLANTS = "plant,height,mass\nfern,10,100\nmoss,20,500\noak,50,300\n";

async function expectBrainWaves(app) {
  const scaler = app.cell("MinMaxScaler");
  expect(await app.drawn(scaler, "Before")).toContain("THETA, VARIANCE: 1,522");
  const after = await app.drawn(scaler, "After");
  expect(after).toHaveLength(30);
  expect(after.filter((label) => /^GAMMA.*: 0$|^THETA.*: 1$/.test(label))).toHaveLength(12);
  expect(await app.drawn(app.cell("Denormalize"), "After")).toContain("ALPHA, AVERAGE_Restored: 8.038");
}

freshTest("upload a CSV, drag in a scaler, change it and download the result", async ({ app }) => {
  await app.open();
  await test.step("the first visit shows the brain waves, already run", () => expectBrainWaves(app));

  await app.upload("plants.csv", PLANTS);
  await expect(app.strip).toContainText("3 rows, 3 columns");
  await app.drag(await app.paletteItem("MinMaxScaler"), app.strip.getByText("Drop a stage here"));
  const scaler = app.cell("MinMaxScaler");
  await expect.poll(() => app.drawn(scaler, "After")).toContain("moss, height_Scaled: 0.25");

  await scaler.getByRole("textbox", { name: "Target maximum" }).fill("8");
  await expect.poll(() => app.drawn(scaler, "After")).toContain("moss, height_Scaled: 2");
  const bars = scaler.getByRole("figure", { name: "After" }).locator("rect[data-label]");
  const [zero, two, eight] = await bars.evaluateAll((all) => all.map((bar) => bar.getBBox().height));
  expect((two - zero) / (eight - zero)).toBeCloseTo(0.25, 3);

  await bars.nth(1).click({ force: true });
  await expect(scaler).toContainText("(20 − 10) ÷ (50 − 10) × (8 − 0) + 0 = 2");

  const { text } = await app.download("Export", "Download CSV");
  expect(text.trim().split(/\r?\n/)).toEqual([
    "plant,height,mass,height_Scaled,mass_Scaled",
    "fern,10,100,0,0",
    "moss,20,500,2,8",
    "oak,50,300,8,4",
  ]);
});

test("a table arrives by drop and by paste", async ({ app, page }) => {
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], "dropped.json"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, '[{"a": 1}, {"a": 2}]');
  await expect(app.cell("dropped.json")).toContainText("2 rows, 1 column");

  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, "x\ty\n1\t2\n3\t4\n5\t6\n");
  await expect(app.cell("Pasted table")).toContainText("3 rows, 2 columns");
});

test("a saved notebook opens again with its data", async ({ app }) => {
  await app.upload("plants.csv", PLANTS);
  await app.addStage("MaxAbsScaler");
  const saved = await app.download("Export", "Save notebook");
  await app.menu("Open", "New notebook");
  await expect(app.cell("MaxAbsScaler")).toHaveCount(0);
  await app.chooseFile(saved.name, saved.bytes);
  await expect.poll(() => app.drawn(app.cell("MaxAbsScaler"), "After")).toContain("fern, mass_Scaled: 0.2");
});

test("fitted values can be typed in, and fitted again", async ({ app }) => {
  await app.upload("plants.csv", PLANTS);
  const scaler = await app.addStage("MaxAbsScaler");
  await scaler.getByRole("tab", { name: "What it learned" }).click();
  const largest = scaler.getByLabel("Largest absolute value of height");
  await largest.fill("100");
  await expect(scaler).toContainText("uses pinned values");
  expect((await app.download("Export", "Download CSV")).text).toContain("oak,50,300,0.5,0.6");
  await scaler.getByRole("button", { name: "Fit again" }).click();
  await expect(largest).toHaveValue("50");
});

test("the grid sorts, and puts new columns beside their sources", async ({ app }) => {
  await app.upload("plants.csv", PLANTS);
  const scaler = await app.addStage("MinMaxScaler");
  await scaler.getByRole("tab", { name: "Table" }).click();
  await expect(scaler.locator(".grid-name")).toHaveText([
    "plant",
    "height",
    "height_Scaled",
    "mass",
    "mass_Scaled",
  ]);
  await scaler.getByRole("columnheader", { name: "mass_Scaled" }).click();
  await expect(scaler.getByRole("rowheader")).toHaveText(["1", "3", "2"]);
});

test("every kind of chart draws, and saves as SVG and PNG", async ({ app, page }) => {
  await app.openStages("penguins.csv", {
    stage: "RobustScaler",
    params: { inputCols: ["Body Mass (g)", "Beak Depth (mm)"] },
  });
  const scaler = app.cell("RobustScaler");
  for (const [type, words] of Object.entries({
    bars: "Bars",
    box: "Box plots",
    lines: "Lines",
    scatter: "A scatter",
    histogram: "Histograms",
  })) {
    await scaler.getByLabel("Chart type").selectOption(type);
    await expect(
      scaler.getByRole("img", { name: `Before. ${words} of Body Mass (g) from 2,700 to 6,300` }),
    ).toBeVisible();
  }
  const svg = await app.download(scaler.getByRole("button", { name: "Save chart" }), "Save as SVG");
  expect(svg.text).toMatch(/>Before<.*Body Mass \(g\)_Scaled/s);
  expect(svg.text).not.toContain("var(--");
  const png = await app.download(scaler.getByRole("button", { name: "Save chart" }), "Save as PNG");
  expect(png.bytes.readUInt32BE(16)).toBeGreaterThan(1000);

  await page.getByRole("button", { name: "Add chart" }).click();
  await expect(app.cell("Chart").getByRole("img", { name: /^Body Mass \(g\)_Scaled from/ })).toBeVisible();
});
