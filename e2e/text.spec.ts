import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./app";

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
  expect((await new AxeBuilder({ page }).include(".picture").analyze()).violations).toEqual([]);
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
  expect((await new AxeBuilder({ page }).include(".picture").analyze()).violations).toEqual([]);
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
  expect((await new AxeBuilder({ page }).include(".picture").analyze()).violations).toEqual([]);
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

test("a runaway pattern is stopped in the command, which leaves its output file alone", () => {
  const [notebook, out] = ["runaway.scalebook.json", "out.csv"].map((name) => test.info().outputPath(name));
  const cells = [
    { kind: "stage", id: "s1", ...step("RegexTokenizer", "message", "parts", { pattern: RUNAWAY }) },
  ];
  writeFileSync(notebook, JSON.stringify({ format: "scalebook", version: 1, cells }));
  writeFileSync(out, "earlier");
  const args = [
    "dist/cli/scalebook.js",
    "run",
    notebook,
    "--data",
    "public/samples/messages.csv",
    "--out",
    out,
  ];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 25_000 });
  expect([status, readFileSync(out, "utf8")]).toEqual([1, "earlier"]);
  expect(stderr).toContain("took too long");
});
