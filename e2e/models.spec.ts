import { accessibilityFaults } from "./accessibility";
import { expect, test } from "./test";

test("a model of a logged target gets test rows, and is denormalized in one click", async ({ app, page }) => {
  await app.openStages(
    "wine.csv",
    { stage: "Log", params: { inputCols: ["Proline"], replace: true } },
    { stage: "VectorAssembler", params: { inputCols: ["Alcohol", "Flavanoids"] } },
    { stage: "LinearRegression", params: { labelCol: "Proline" } },
  );
  const model = page.getByRole("article", { name: "LinearRegression", exact: true });
  await model.getByRole("button", { name: "Hold back 25% at random" }).click();
  await expect(model.getByRole("columnheader", { name: "45 test rows" })).toBeVisible();
  // Proline is in the hundreds, and its logarithm is below 8.
  await expect(
    model
      .getByRole("row", { name: /^Root mean squared/ })
      .getByRole("cell")
      .nth(2),
  ).toHaveText(/^\d{3}/);

  await model.getByRole("button", { name: "Denormalize the prediction" }).click();
  await expect(page.getByRole("article", { name: "Denormalize", exact: true })).toHaveAttribute(
    "data-status",
    "done",
  );
  await expect(model.getByRole("button", { name: "Denormalize the prediction" })).toHaveCount(0);
  await app.settled();
  expect(await accessibilityFaults(page)).toEqual([]);
});
