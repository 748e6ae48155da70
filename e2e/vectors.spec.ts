import { faultsIn } from "./accessibility";
import { expect, test } from "./test";

const assemble = (...inputCols: string[]) => ({ stage: "VectorAssembler", params: { inputCols } });
const onFeatures = (stage: string, params = {}) => ({ stage, params: { inputCol: "features", ...params } });

test("PCA asks for an assembler, then for a scaler", async ({ app }) => {
  await app.openStages("wine.csv");
  const cell = await app.addStage("PCA");
  await cell.getByRole("button", { name: "Add VectorAssembler" }).click();
  await expect(cell).toContainText("“Proline” holds 99.8%");
  await cell.getByRole("button", { name: "Add a StandardScaler" }).click();
  // scikit-learn gives 36.2% and 19.2%.
  await expect(cell).toContainText("2 components keep 55.4% of the variance of 13 features");
  await expect(cell.getByRole("list", { name: "Legend" })).toContainText("Cultivar 3");
  await cell.getByRole("combobox", { name: "Colour by" }).selectOption("One colour");
  await expect(cell.getByRole("list", { name: "Legend" })).toHaveCount(0);
});

test("products are named, row by row", async ({ app }) => {
  await app.openStages("wine.csv", assemble("Magnesium", "Proline"), onFeatures("PolynomialExpansion"));
  const cell = app.cell("PolynomialExpansion");
  await expect.poll(() => app.drawn(cell, "After")).toContain("Magnesium × Proline: 127 × 1,065 = 135,255");
  await cell.getByRole("button", { name: "Next" }).click();
  await expect.poll(() => app.drawn(cell, "After")).toContain("Magnesium²: 100² = 10,000");
});

test("a click on a near row searches from it", async ({ app, page }) => {
  await app.openStages(
    "wine.csv",
    assemble("Proline"),
    onFeatures("BucketedRandomProjectionLSH", { bucketLength: 50 }),
  );
  const cell = app.cell("BucketedRandomProjectionLSH");
  const bar = cell.getByRole("figure", { name: "Nearest to row 1:" }).locator("rect[data-label]").last();
  const [row] = (await bar.getAttribute("data-label"))!.match(/^row \d+:/)!;
  await bar.hover();
  await expect(
    cell.getByRole("figure", { name: "Nearest to row 1:" }).locator('[data-label="tip"]'),
  ).toContainText(row);
  await page.mouse.down();
  await page.mouse.up();
  await expect(cell.getByRole("figure", { name: `Nearest to ${row}` })).toBeVisible();
});

test("kept features are marked, and the pictures are accessible", async ({ app, page }) => {
  await app.openStages(
    "wine.csv",
    assemble("Ash", "Magnesium", "Proline"),
    onFeatures("PCA", { k: 3 }),
    onFeatures("DCT"),
    onFeatures("MinHashLSH"),
    { stage: "VarianceThresholdSelector", params: { varianceThreshold: 1 } },
  );
  await expect
    .poll(() => app.drawn(app.cell("VarianceThresholdSelector"), "Variance"))
    .toEqual(["Proline ✓: 99,167", "Magnesium ✓: 204", "Ash: 0.07526"]);
  expect(await faultsIn(page, ".picture")).toEqual([]);
});
