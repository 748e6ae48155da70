import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "./test";

test("a note takes Markdown and formulas, and shows HTML as text", async ({ app, page }) => {
  await app.openFirstLesson();
  await page.getByRole("button", { name: "Add note" }).click();
  await page.getByLabel("Note, in Markdown").fill("## Mine\n\n**Bold** $x^2$ <u>plain</u>");
  await page.getByRole("button", { name: "Done" }).click();
  const note = app.cell("Note").last();
  await expect(note.getByRole("heading", { name: "Mine" })).toBeVisible();
  await expect(note.locator("math msup")).toBeVisible();
  await expect(note).toContainText("<u>plain</u>");
});

test("Present mode shows each chart with its note, and unfolds live controls", async ({ app, page }) => {
  await app.openFirstLesson();
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.getByRole("button", { name: "Present" }).click();
  await expect(page.getByRole("article")).toHaveCount(2);
  expect((await page.getByRole("heading", { name: "Six statistics" }).boundingBox()).height).toBeGreaterThan(
    30,
  );
  await expect(page.getByRole("grid")).toContainText("ALPHA");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("heading", { name: "And back again" })).toBeVisible();
  await expect(app.cell("MinMaxScaler").locator("svg.plot")).toHaveCount(2);
  await expect(page.getByRole("slider")).toHaveCount(0);
  await page.getByRole("button", { name: "Controls" }).click();

  // Arrow keys belong to a focused slider; page keys still turn the page.
  await page.getByRole("slider", { name: "Target maximum slider" }).press("ArrowRight");
  await expect
    .poll(() => app.drawn(app.cell("MinMaxScaler"), "After"))
    .toContain("THETA, MEDIAN_Scaled: 1.1");
  await app
    .cell("MinMaxScaler")
    .locator('rect[data-label^="BETA_L, VARIANCE_Scaled"]')
    .click({ force: true });
  await expect(page.locator(".explanation")).toContainText("BETA_L, VARIANCE_Scaled");
  await page.keyboard.press("PageDown");
  await expect(page.getByRole("heading", { name: "Nothing was lost" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(app.palette).toBeVisible();
});

test("the report is one file with the notes, settings, charts and the explained value", async ({
  app,
  page,
  context,
}) => {
  await app.openFirstLesson();
  await page.getByLabel("Notebook title").fill("Lab </title><script>1</script>");
  await app
    .cell("MinMaxScaler")
    .locator('rect[data-label^="BETA_L, VARIANCE_Scaled"]')
    .click({ force: true });
  const path = test.info().outputPath("report.html");
  writeFileSync(path, (await app.download("Export", "Report")).bytes);

  const report = await context.newPage();
  const requests = [];
  report.on("request", (request) => requests.push(request.url()));
  await report.goto(pathToFileURL(path).href);
  await expect(report.getByRole("heading", { level: 1 })).toHaveText("Lab </title><script>1</script>");
  await expect(report.locator("main")).toContainText(
    /one column hides.*Target maximum max1.*BETA_L, VARIANCE_Scaled.*What it learned.*18\.7486/s,
  );
  await expect(report.locator("svg.plot")).toHaveCount(4);
  await expect(report.locator("math")).toHaveCount(2);
  await expect(report.locator("script, button, input, select")).toHaveCount(0);
  expect(requests.filter((url) => !url.startsWith("data:"))).toEqual([pathToFileURL(path).href]);
});
