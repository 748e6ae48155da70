import { LESSONS } from "../src/engine/notebook/lessons";
import { accessibilityFaults } from "./accessibility";
import { scalebook } from "./built/command";
import { expectSlidesToFit, sidewaysFaults } from "./layout";
import { expect, freshTest, test } from "./test";

function leavesOf(value) {
  return typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, part]) => [key, ...leavesOf(part)])
    : [value];
}

/** A prediction hides the cells after it. It is always a lesson's first question. */
async function predict(page) {
  await page.getByRole("heading", { name: "Question 1" }).waitFor();
  const send = page.getByRole("button", { name: "Predict and show the result" });
  if ((await send.count()) === 0) return;
  await page.locator(".question-choices input").first().press("Space");
  await send.press("Enter");
  await expect(page.getByText("Hidden until you make your prediction.")).toHaveCount(0);
}

// These are long, and their cells have browser tests of their own, so they are only opened and presented.
const LONG_LESSONS = [
  "why-scale",
  "gradient-descent",
  "clustering-units",
  "missing-and-clipping",
  "predict-and-denormalize",
  "leakage",
  "messy-table",
];

for (const { name, title } of LESSONS.filter((lesson) => LONG_LESSONS.includes(lesson.name))) {
  test(`the lesson ${name} opens without an error, and fits its slides`, async ({ app, page }) => {
    await app.followLessonLink(name);
    await expect(page.getByLabel("Notebook title")).toHaveValue(title);
    await predict(page);
    await page.locator("svg.plot").first().waitFor({ state: "attached" });
    await app.settled();
    await expect(page.locator('.cell-stage:not([data-status="done"]), .notice-error')).toHaveCount(0);
    await expectSlidesToFit(page);
  });
}

for (const { name, title } of LESSONS.filter((lesson) => !LONG_LESSONS.includes(lesson.name))) {
  test(`the lesson ${name} runs in the page and the command, fits its slides, with no accessibility fault`, async ({
    app,
    page,
  }) => {
    await page.getByRole("button", { name: "Lessons" }).click();
    await page.getByRole("dialog").getByRole("button", { name: title }).click();
    await expect(page.getByLabel("Notebook title")).toHaveValue(title);
    await predict(page);
    await app.settled();
    await expect(page.locator('.cell-stage:not([data-status="done"])')).toHaveCount(0);
    await expect(page.locator("svg.plot").first()).toBeAttached();
    expect(await accessibilityFaults(page)).toEqual([]);

    const command = scalebook("run", `public/samples/${name}.scalebook.json`, "--format", "json");
    const [fromCommand, fromPage] = [command.stdout, (await app.download("Export", "JSON")).text].map(
      (text) => leavesOf(JSON.parse(text)),
    );
    // Logarithms and powers differ in their last bit between JavaScript engines, and a fitted power magnifies that.
    const tolerance = name === "skew" ? 1e-6 : 1e-12;
    const differs = (value, at) =>
      value !== fromPage[at] && !(Math.abs(value - fromPage[at]) <= tolerance * Math.max(1, Math.abs(value)));
    expect([fromCommand.length, fromCommand.filter(differs).slice(0, 5)]).toEqual([fromPage.length, []]);

    await expectSlidesToFit(page);
  });
}

test("tables, menus, dialogs, errors and Present mode have no accessibility fault", async ({ app, page }) => {
  await app.openFirstLesson();
  test.slow();
  const check = async () => {
    await app.settled();
    expect(await accessibilityFaults(page)).toEqual([]);
  };
  await page.getByRole("button", { name: "Show table" }).click();
  await app.cell("Denormalize").getByRole("tab", { name: "Table" }).click();
  await app.cell("MinMaxScaler").getByRole("tab", { name: "What it learned" }).click();
  await check();
  for (const button of ["Lessons", "Export", "Choose columns", "Present"]) {
    await page.getByRole("button", { name: button }).first().click();
    await expect(page.locator("[role=dialog], .presentation").first()).toBeVisible();
    await check();
    await page.keyboard.press("Escape");
  }
  await page.getByRole("switch", { name: "MinMaxScaler on" }).uncheck();
  await check();
  await app.menu("Open", "New notebook");
  await check();
});

freshTest.describe("on a phone", () => {
  freshTest.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  freshTest("a lesson and the dialogs fit, with the chart before the form", async ({ app, page }) => {
    await app.open();
    expect((await page.getByRole("main").boundingBox()).y).toBeLessThan(100);
    const fileName = page.getByRole("heading", { name: "brain-waves.csv" });
    expect(await fileName.evaluate((name) => name.scrollWidth - name.clientWidth)).toBe(0);
    const scaler = app.cell("MinMaxScaler");
    const chart = await scaler.locator("svg.plot").last().boundingBox();
    const slider = await scaler.getByRole("slider", { name: "Target maximum slider" }).boundingBox();
    expect(chart.y).toBeLessThan(slider.y);
    expect(slider.height).toBeGreaterThanOrEqual(44);
    expect(await sidewaysFaults(page)).toEqual([]);
    expect(await accessibilityFaults(page)).toEqual([]);

    for (const name of ["Lessons", "Share", "Prepare for a model…"]) {
      await page.getByRole("button", { name, exact: true }).tap();
      await expect(page.getByRole("dialog")).toBeInViewport({ ratio: 1 });
      expect(await sidewaysFaults(page), name).toEqual([]);
      await page.keyboard.press("Escape");
    }
  });
});

test("a term shows its definition on hover and on focus, and Escape closes only that", async ({
  app,
  page,
}) => {
  await app.followLessonLink("standard-scaler");
  const term = page.locator(".note-text .term", { hasText: "standardization" }).first();
  const definition = page.getByRole("tooltip");
  await expect(term).toBeVisible();
  await app.settled();
  await term.hover();
  await expect(definition).toContainText("subtracts the mean");
  await page.getByRole("button", { name: "Present" }).click();
  await expect(definition).toHaveCount(0);
  await expect(page.locator(".slide")).toHaveAttribute("data-ready", "true");
  await term.focus();
  await expect(term).toHaveAccessibleDescription(/subtracts the mean/);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(definition).toHaveCount(0);
  await expect(page.locator(".presentation")).toBeVisible();
});
