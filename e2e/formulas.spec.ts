import { faultsIn } from "./accessibility";
import { expect, test } from "./test";

const CSV = "unit price,count,grade\n2.5,4,high\n3,0,low\n10,2,medium\n4,1,Low grade\n";

test("a formula is completed, corrected, previewed and undone", async ({ app, page }) => {
  await app.upload("orders.csv", CSV);
  const cell = await app.addStage("Formula");
  const box = cell.getByRole("textbox", { name: "Formula" });
  const first = await box.textContent();
  await box.press("ControlOrMeta+a");
  await box.pressSequentially("uni");
  await expect(cell.getByRole("listbox").getByRole("option", { name: "unit price" })).toHaveAttribute(
    "aria-selected",
    "true",
  );
  // CodeMirror ignores keys for 75 ms after its list opens.
  await page.waitForTimeout(100);
  await box.press("Tab");
  await box.pressSequentially(" * cuont ");
  await expect(cell.locator(".mistake")).toHaveText("cuont");
  await cell.getByRole("button", { name: "Write count" }).click();
  await expect(box).toHaveText("`unit price` * count");
  await expect(cell.locator('.formula-preview td[data-result="true"]')).toHaveText(["10", "0", "20", "4"]);
  await expect(cell).toContainText("2.5 * 4 = 10");
  await app.settled();
  expect(await faultsIn(page, ".formula-editor")).toEqual([]);

  await page.getByRole("button", { name: "Undo" }).click();
  await expect(box).toHaveText(first!);
});

test("values are merged beside their counts, and ordered by button and by dragging", async ({
  app,
  page,
}) => {
  await app.upload("orders.csv", CSV);
  const replace = await app.addStage("ReplaceValues");
  await replace.getByRole("textbox", { name: "Low grade becomes" }).fill("low");
  await expect.poll(() => app.drawn(replace, "After")).toEqual(["low: 2", "high: 1", "medium: 1"]);

  const order = await app.addStage("OrderCategories");
  const items = order.getByRole("list", { name: "Order" }).getByRole("listitem");
  await expect(items).toContainText(["low", "medium", "high"]);
  await order.getByRole("button", { name: "Move low down" }).press("Enter");
  await expect(items).toContainText(["medium", "low", "high"]);
  await expect(order.getByRole("button", { name: "Move low down" })).toBeFocused();
  await app.drag(items.last().locator(".order-grip"), items.first());
  await expect.poll(() => app.drawn(order, "After")).toEqual(["0: 1", "1: 1", "2: 2"]);
  await expect(items).toContainText(["high", "medium", "low"]);
  await app.settled();
  expect(await faultsIn(page, ".value-editor, .order-editor")).toEqual([]);
});
