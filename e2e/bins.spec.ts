import { faultsIn } from "./accessibility";
import { expect, freshTest, test } from "./test";

const MASS = "Body Mass (g)";
const bucketizer = {
  stage: "Bucketizer",
  params: { inputCol: MASS, splits: ["-Infinity", 3500, 5000, "Infinity"], handleInvalid: "keep" },
};

async function gripOf(handle) {
  await handle.scrollIntoViewIfNeeded();
  const { x, y, width } = await handle.boundingBox();
  return { x: x + width / 2, y: y + 12 };
}

test("a slow drag moves a cut, stops at its neighbour, and is one undo step", async ({ app, page }) => {
  await app.openStages("penguins.csv", bucketizer);
  const cell = app.cell("Bucketizer");
  const cut = cell.getByRole("slider", { name: `Cut 1 of ${MASS}` });
  const { x, y } = await gripOf(cut);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 40, y, { steps: 4 });
  // Longer than the pause after which other edits start a new undo step.
  await page.waitForTimeout(1200);
  await page.mouse.move(x + 400, y, { steps: 4 });
  await page.mouse.up();
  await expect(cell.getByRole("img", { name: /^x < 4,990 becomes 0/ })).toBeVisible();
  await page.keyboard.press("Control+z");
  await expect(cut).toHaveAttribute("aria-valuenow", "3500");
});

test("the keyboard moves, adds and removes cuts", async ({ app }) => {
  await app.openStages("penguins.csv", bucketizer);
  const cell = app.cell("Bucketizer");
  const cuts = cell.getByRole("slider");
  await cuts.first().press("ArrowRight");
  await cuts.first().press("PageUp");
  await expect(cuts.first()).toHaveAttribute("aria-valuenow", "3610");
  await cuts.last().press("Delete");
  await expect(cuts).toBeFocused();
  await expect(cell.getByRole("img", { name: /x ≥ 3,610 becomes 1/ })).toBeVisible();
  await cell.getByRole("button", { name: "Add a cut" }).click();
  await expect(cuts).toHaveCount(2);
});

test("moving a quantile pins the splits until they are fitted again", async ({ app }) => {
  await app.openStages("penguins.csv", {
    stage: "QuantileDiscretizer",
    params: { inputCol: MASS, handleInvalid: "skip" },
  });
  const cell = app.cell("QuantileDiscretizer");
  const cut = cell.getByRole("slider", { name: `Cut 1 of ${MASS}` });
  await cut.press("ArrowLeft");
  await expect(cell.getByRole("img", { name: /^x < 4,040 becomes 0/ })).toBeVisible();
  await cell.getByRole("button", { name: "Fit again" }).click();
  await expect(cut).toHaveAttribute("aria-valuenow", "4050");
});

freshTest.describe("on a touch screen", () => {
  freshTest.use({ hasTouch: true });

  freshTest("a finger drags the threshold", async ({ app, page }) => {
    await app.open();
    await app.openStages("penguins.csv", { stage: "Binarizer", params: { inputCol: MASS, threshold: 4000 } });
    const cell = app.cell("Binarizer");
    const { x, y } = await gripOf(cell.getByRole("slider", { name: `Threshold of ${MASS}` }));
    const screen = await page.context().newCDPSession(page);
    await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    for (const moved of [20, 40, 60])
      await screen.send("Input.dispatchTouchEvent", {
        type: "touchMove",
        touchPoints: [{ x: x + moved, y }],
      });
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(cell.getByRole("img", { name: /^x ≤ 4,[2-9]\d0 becomes 0/ })).toBeVisible();
  });
});

test("the category pictures explain a click, and pass axe", async ({ app, page }) => {
  await app.openStages(
    "penguins.csv",
    { stage: "StringIndexer", params: { inputCol: "Species" } },
    { stage: "OneHotEncoder", params: { inputCol: "Species_Index" } },
    { stage: "Imputer", params: { inputCols: [MASS] } },
    bucketizer,
  );
  const cell = app.cell("OneHotEncoder");
  const picture = cell.getByRole("img", { name: /Chinstrap → 2 → all zeros: 68 rows/ });
  await picture.click({ position: { x: 30, y: 117 } });
  await expect(cell).toContainText("the last category has no slot, so its whole vector is 0");
  await expect(
    app.cell("Imputer").getByRole("img", { name: /2 missing values filled with the mean, 4,201.75/ }),
  ).toBeVisible();
  expect(await faultsIn(page, ".picture")).toEqual([]);
});
