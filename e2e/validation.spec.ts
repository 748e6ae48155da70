import { accessibilityFaults } from "./accessibility";
import { expect, test } from "./test";

test("“Does it help?” compares scalers on wine, and one is adopted", async ({ app, page }) => {
  await app.openStages("wine.csv");
  await page.getByRole("button", { name: "Add does it help?" }).click();
  const cell = app.cell("Does it help?");
  await cell.getByRole("combobox", { name: "Target" }).selectOption("Cultivar");
  const scoresOf = (name) => cell.getByRole("row", { name }).first().getByRole("cell");
  await expect(scoresOf(/^StandardScaler/)).toHaveText([/better$/, /same$/, /(same|within noise)$/]);
  const shown = await scoresOf(/^StandardScaler/).allTextContents();

  await cell.getByRole("button", { name: "Use StandardScaler" }).click();
  await expect(app.stageNames()).toHaveText(["wine.csv", "StandardScaler"]);
  await expect(scoresOf(/^Your pipeline/)).toHaveText(shown);
  await expect(scoresOf(/^Without StandardScaler/).first()).toHaveText(/worse$/);
  await app.settled();
  expect(await accessibilityFaults(page)).toEqual([]);
});
