import { expect, test } from "./test";

test("five million rows show their first as provisional, then scroll to their last by scroll bar and by keyboard", async ({
  app,
  page,
}) => {
  const provisional = page.waitForFunction(() => document.querySelector(".first-rows")?.textContent);
  await app.upload("long.csv", `x\n${"1\n".repeat(4_999_999)}777\n`);
  expect(await (await provisional).jsonValue()).toMatch(/^Reading long\.csv…Provisional: .*x1{12}$/);
  await expect(app.strip).toContainText("5,000,000 rows");
  await expect(page.locator(".first-rows")).toHaveCount(0);
  const grid = page.getByRole("grid");
  const last = grid.getByRole("gridcell", { name: "777" });
  await grid.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(last).toBeInViewport({ ratio: 0.9 });
  await grid.press("Home");
  await expect(last).toHaveCount(0);
  await grid.press("End");
  await expect(last).toBeInViewport({ ratio: 0.9 });
});

test("Stop ends long work, keeps what came before, and an edit runs it again", async ({ app, page }) => {
  const tokenizer = { stage: "Tokenizer", params: { inputCol: "message", outputCol: "words" } };
  await app.openStages("messages.csv", tokenizer, {
    stage: "Word2Vec",
    params: { inputCol: "words", vectorSize: 8 },
  });
  const passes = app.cell("Word2Vec").getByRole("textbox", { name: "Passes" });
  await passes.fill("1000000");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(app.cell("Word2Vec").getByRole("alert")).toContainText("You stopped this");
  await expect(app.cell("Tokenizer")).toHaveAttribute("data-status", "done");
  await passes.fill("2");
  await expect(app.cell("Word2Vec")).toHaveAttribute("data-status", "done");
});
