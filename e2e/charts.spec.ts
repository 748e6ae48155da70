import { expect, test } from "./test";

/** A synthetic table. */
const csv = (headings, count, rowOf) =>
  [headings, ...Array.from({ length: count }, (_, row) => rowOf(row))].join("\n");

async function dragAcross(page, target, from, to) {
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await target.boundingBox();
  await page.mouse.move(x + width * from, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width * to, y + height / 2, { steps: 3 });
  await page.mouse.up();
}

test("every one of many columns has a row, which sorts, opens and saves", async ({ app }) => {
  const names = Array.from({ length: 120 }, (_, at) => `m${at}`);
  await app.upload(
    "wide.csv",
    csv(names, 40, (row) => names.map((_, at) => (((row * 7) % 40) + 0.5) * (at + 1))),
  );
  const scaler = await app.addStage("MinMaxScaler");
  const rows = scaler.getByRole("figure", { name: "A row for each of 120 columns" });
  await rows.locator(".row-scroller").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await expect(rows.getByRole("img", { name: "Before. m119 from 60 to 4,740" })).toBeAttached();
  await expect(rows.getByRole("img", { name: "After. m119_Scaled from 0 to 1" })).toBeAttached();
  const svg = await app.download(scaler.getByRole("button", { name: "Save chart" }), "Save as SVG");
  expect(svg.text).toMatch(/>m119<.*Columns 73 to 120 of 120/s);
  expect(svg.text).not.toContain("var(--");

  await scaler.getByLabel("Sort columns").selectOption("before");
  await expect(rows.getByRole("button").last()).toContainText("m0");
  await rows.getByRole("button").last().click();
  await expect(scaler.getByRole("img", { name: "Before. Histograms of m0 from 0.5 to 39.5" })).toBeVisible();
  await scaler.getByRole("button", { name: "All columns" }).click();
  await expect(rows).toBeVisible();
});

test("signals get a lane each over a time axis, and a dragged stretch can be zoomed to", async ({
  app,
  page,
}) => {
  await app.upload(
    "signal.csv",
    csv("Timestamp,left,right", 4000, (row) => [
      1_600_000_020 + row / 20,
      4000 + Math.sin(row / 30),
      90 * Math.cos(row / 9),
    ]),
  );
  await page.getByRole("button", { name: "Add chart" }).click();
  const chart = app.cell("Chart");
  const lanes = chart.getByRole("img", { name: /^Lines of left .* and right/ });
  await expect(lanes).toContainText("12:28:00");
  const heights = await lanes
    .locator('[data-label="line"] path')
    .evaluateAll((all) => all.map((line) => line.getBBox().height));
  expect(heights.map((height) => height > 60)).toEqual([true, true]);
  await dragAcross(page, lanes, 0.4, 0.6);
  await chart.getByRole("button", { name: "Zoom to them" }).click();
  await expect(chart).toContainText(/of 8\d\d of 4,000 rows/);
  await chart.getByRole("button", { name: "Show all" }).click();
  await expect(chart).toContainText("of all 4,000 rows");
});

test("one row among thousands keeps its true height and gets a tick, and a category splits the rest", async ({
  app,
}) => {
  const row = (at) => [
    `2021-07-30 09:${String(10 + Math.floor(at / 100))}:00`,
    at % 2 ? "ALPHA" : "THETA",
    at === 1 ? 9000 : 1 + (at % 89) / 10,
  ];
  await app.upload("readings.csv", csv("TIME,FREQUENCY,VALUE", 4000, row));
  const scaler = await app.addStage("MinMaxScaler");
  const before = scaler.getByRole("figure", { name: "Before" });
  await expect(before).toContainText(/log axis.*FREQUENCY: THETA.*FREQUENCY: ALPHA/s);
  await scaler.getByLabel("Split by").selectOption("");
  // The switch shows the drawn chart, so it changes a moment after the click.
  await scaler.getByRole("switch", { name: "Log axis" }).click();
  await expect(scaler.getByRole("switch", { name: "Log axis" })).not.toBeChecked();
  const bars = before.locator("rect[data-label]");
  await expect(bars).toHaveCount(2);
  const [common, rare] = await bars.evaluateAll((all) =>
    all.map((bar) => Number(bar.getAttribute("height"))),
  );
  expect(common / rare).toBeCloseTo(3999, 0);
  await expect(before.locator(".rare line")).toHaveCount(1);
});

test("selected rows light up on both sides and become a FilterRows stage", async ({ app, page }) => {
  await app.upload(
    "flags.csv",
    csv("flag", 100, (row) => Number(row % 4 === 0)),
  );
  const scaler = await app.addStage("MaxAbsScaler");
  expect(await app.drawn(scaler, "After")).toEqual(["flag_Scaled\n0: 75 rows", "flag_Scaled\n1: 25 rows"]);
  const selected = scaler.getByRole("group", { name: "Selected rows" });
  await dragAcross(page, scaler.getByRole("img", { name: /^Before/ }), 0.6, 0.99);
  await expect(selected).toContainText("25 of 100 rows selected");
  await expect(scaler.getByRole("figure", { name: "After" }).locator(".selected rect")).toHaveCount(1);
  await page.keyboard.press("Escape");
  await expect(selected).toBeHidden();

  await scaler.getByRole("button", { name: "Select rows…" }).press("Enter");
  await scaler.getByRole("spinbutton", { name: "from" }).fill("1");
  await page.keyboard.press("Enter");
  await scaler.getByRole("tab", { name: "Table" }).click();
  await expect(scaler.locator('[data-selected="true"]').getByRole("rowheader").nth(1)).toHaveText("5");
  await selected.getByRole("button", { name: "Leave them out" }).click();
  await expect(app.cell("FilterRows")).toBeVisible();
  await expect
    .poll(() => app.drawn(app.cell("FilterRows"), "Of 100 rows"))
    .toEqual(["Kept: 75", "Dropped: 25"]);
});

test("a selection in a scatter lights its dots on both sides, in the places where they were", async ({
  app,
  page,
}) => {
  await app.upload(
    "line.csv",
    csv("x,y", 20, (row) => [row, 100 - 3 * row]),
  );
  const scaler = await app.addStage("StandardScaler");
  await scaler.getByLabel("Chart type").selectOption("scatter");
  await scaler.getByRole("button", { name: "Select rows…" }).click();
  await scaler.getByRole("spinbutton", { name: "from" }).fill("15");
  await page.keyboard.press("Enter");
  for (const name of ["Before", "After"]) {
    const figure = scaler.getByRole("figure", { name });
    const [lit, dots] = [
      figure.locator('[data-label="selected dots"]'),
      figure.locator('[data-label="dot"]'),
    ];
    await expect(dots).toHaveAttribute("opacity", "0.2");
    const [box, first, last] = [
      await lit.boundingBox(),
      await dots.locator("circle").nth(15).boundingBox(),
      await dots.locator("circle").nth(19).boundingBox(),
    ];
    expect([box.x, box.y, box.x + box.width]).toEqual(
      [first.x, first.y, last.x + last.width].map((edge) => expect.closeTo(edge, 0)),
    );
  }
  await scaler.getByRole("button", { name: "Clear", exact: true }).click();
  await expect(scaler.locator('[data-label="selected dots"], [data-label="dot"][opacity]')).toHaveCount(0);
});

test("PCA colours a continuous target with a ramp", async ({ app }) => {
  await app.upload(
    "houses.csv",
    csv("Id,area,age,target", 60, (row) => [
      row + 1,
      50.5 + ((row * 7) % 60),
      Math.sin(row),
      1000 * ((row * 7) % 60),
    ]),
  );
  await app.addStage("VectorAssembler");
  const pca = await app.addStage("PCA");
  await expect(pca.getByRole("group", { name: "Colour scale of target" })).toBeVisible();
  const fills = await pca
    .locator(".plot circle")
    .evaluateAll((all) => all.map((dot) => dot.getAttribute("fill")));
  expect(new Set(fills).size).toBeGreaterThan(40);
});
