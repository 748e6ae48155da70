import { readFileSync } from "node:fs";
import { faultsIn } from "./accessibility";
import { expect, test } from "./test";

const step = (stage: string, inputCol: string, outputCol: string, more = {}) => ({
  stage,
  params: { inputCol, outputCol, ...more },
});
const WORDS = step("Tokenizer", "message", "words");
const RUNAWAY = "(.*.*)*#";

test("removed words are struck out, page by page", async ({ app, page }) => {
  await app.openStages("messages.csv", WORDS);
  const cell = await app.addStage("StopWordsRemover");
  await expect(cell.locator(".token-chips").first().locator("del")).toHaveText([
    "the",
    "with",
    "and",
    "the",
    "to",
    "the",
  ]);
  await cell.getByRole("button", { name: "Next rows" }).click();
  await cell.getByRole("button", { name: "Row 5" }).click();
  await expect(cell).toContainText(
    "9 tokens, less “the”, “in”, “a” and “with” = [fry, garlic, hot, pan, pepper]",
  );
  expect(await faultsIn(page, ".picture")).toEqual([]);
});

test("the heat map marks collisions, and a click explains a weight", async ({ app, page }) => {
  await app.openStages(
    "messages.csv",
    WORDS,
    step("HashingTF", "words", "tf", { numFeatures: 256 }),
    step("IDF", "tf", "tfidf"),
  );
  const cell = app.cell("IDF");
  await expect(cell).toContainText("Collision: terms share a slot");
  const weight = cell.locator('rect[data-label*="row 3, tfidf"]').last();
  await cell.locator(".explanation").click();
  // The cell's number lies over it.
  await weight.click({ force: true });
  await expect(cell.locator(".explanation")).toContainText(/row 3, .* × ln\(\(400 \+ 1\)/);
  expect(await faultsIn(page, ".picture")).toEqual([]);
});

test("Word2Vec puts a word among those of its topic", async ({ app, page }) => {
  await app.openStages("messages.csv", WORDS);
  const cell = await app.addStage("Word2Vec");
  const search = cell.getByLabel("Word to look up");
  await search.fill("Onions");
  await search.press("Enter");
  await expect.poll(async () => (await app.drawn(cell, "Nearest to “onions”")).length).toBe(8);
  const cooking = readFileSync("public/samples/messages.csv", "utf8")
    .split("\n")
    .filter((line) => line.endsWith(",cooking"))
    .join(" ")
    .toLowerCase()
    .split(" ");
  for (const bar of await app.drawn(cell, "Nearest to “onions”"))
    expect(cooking).toContain(bar!.split(":")[0]);
  await search.fill("zebra");
  await search.press("Enter");
  await expect(cell).toContainText("“zebra” has no vector.");
  expect(await faultsIn(page, ".picture")).toEqual([]);
});

test("a runaway pattern is stopped in the page, and nothing is lost", async ({ app }) => {
  await app.openStages("messages.csv", WORDS, step("RegexTokenizer", "message", "parts"));
  const cell = app.cell("RegexTokenizer");
  const pattern = cell.getByRole("textbox", { name: "Pattern" });
  await pattern.fill(RUNAWAY);
  await pattern.press("Enter");
  await expect(cell).toContainText("took too long", { timeout: 20_000 });
  await expect(pattern).toHaveValue(RUNAWAY);
  await expect(app.cell("Tokenizer").locator(".token-chip").first()).toHaveText("chop");
  await pattern.fill("o");
  await pattern.press("Enter");
  await expect(cell.locator(".token-chip").first()).toHaveText("ch");
});
