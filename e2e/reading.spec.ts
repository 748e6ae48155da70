import { expect, test } from "./test";

const PLANTS = "plant,height\nfern,10\nreed,30\noak,50\n";

test("a new table keeps the test file only if it has that file's columns", async ({ app, page }) => {
  const testRows = page.getByRole("button", { name: "Download their result" });
  await app.upload("plants.csv", PLANTS);
  await app.chooseSecondTable("new.csv", "plant,height\npine,90\n");
  await expect(testRows).toBeVisible();
  await app.settled();
  await app.upload("more.csv", `${PLANTS}elm,40\n`);
  await expect(testRows).toBeVisible();

  await app.upload("towns.csv", "town,people\nNorth,120\nSouth,80\n");
  await expect(page.getByText("new.csv does not match towns.csv").first()).toBeVisible();
  await expect(page.getByRole("gridcell", { name: "North" })).toBeVisible();
  await expect(testRows).toBeHidden();
});

test("a stage that refuses a text column names its cells, and one click converts it", async ({ app }) => {
  await app.upload("plants.csv", PLANTS);
  const scaler = await app.addStage("MinMaxScaler");
  await app.upload("more.csv", `${PLANTS}elm,tall\n`);
  await expect(scaler).toContainText("“tall” in row 4 is not a number");
  await scaler.getByRole("button", { name: "Read “height” as numbers" }).click();
  await expect(scaler).not.toContainText("is not a number");
  await expect(scaler).toContainText("height_Scaled");
});
