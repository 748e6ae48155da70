import { accessibilityFaults } from "./accessibility";
import { measureSlide, slideSettled } from "./layout";
import { expect, test } from "./test";

const TABLE = "mass,size,kind\n0,0,p\n400,0.1,p\n500,0.9,q\n1000,1,q\n";

test("the live pictures follow the mouse and the keyboard, on a slide too, and are still in the report", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.emulateMedia({ reducedMotion: "reduce" });
  const shared = { kind: "live", columns: ["mass", "size"], target: "kind" };
  const [columns, ...rows] = TABLE.trim()
    .split("\n")
    .map((line) => line.split(","));
  const cells = [
    {
      kind: "data",
      id: "data",
      source: { kind: "typed", name: "Synthetic", columns, rows },
      collapsed: true,
    },
    { ...shared, id: "near", picture: "neighbours", k: 1, point: [480, 0.1] },
    { ...shared, id: "descent", picture: "descent" },
  ];
  await app.chooseFile("live.scalebook.json", JSON.stringify({ format: "scalebook", version: 1, cells }));

  const neighbours = app.cell("Neighbours").locator("figcaption");
  await expect(neighbours).toHaveText([/Raw: predicts q/, /StandardScaler: predicts p/]);
  const point = page.getByRole("application", { name: /^Scaled point/ });
  for (let press = 0; press < 2; press++) await point.press("Shift+ArrowLeft");
  await expect(neighbours).toHaveText([/Raw: predicts p/, /StandardScaler: predicts p/]);

  const descent = app.cell("Gradient descent");
  await descent.getByRole("button", { name: "Step", exact: true }).click();
  await expect(descent.locator("figcaption").first()).toHaveText("Raw: step 1…");
  await descent.getByRole("switch", { name: "Same learning rate" }).check();
  await expect(descent.locator("figcaption").first()).toHaveText("Raw: diverges");

  await (await app.paletteItem("Geometry")).click();
  await app.cell("Geometry").getByRole("button", { name: "Centred" }).click();
  await expect(app.cell("Geometry").locator("svg.plot").last()).toContainText("mass − 475");

  expect(await accessibilityFaults(page)).toEqual([]);

  const { text } = await app.download("Export", /^Report/);
  for (const title of ["Raw: predicts p (1 of 1 vote)", "Raw: diverges", "(mass − 475) ÷"])
    expect(text).toContain(title);

  await page.getByRole("button", { name: "Present" }).click();
  await page.getByRole("button", { name: "Next slide" }).click();
  await slideSettled(page);
  await app.drag(point, page.locator(".slide .live-surface").last(), [0.8, 0.1]);
  await expect(neighbours).toHaveText([/Raw: predicts q/, /StandardScaler: predicts q/]);
  await point.press("ArrowRight");
  for (const name of ["Neighbours", "Gradient descent", "Geometry"]) {
    await expect(app.cell(name).locator("svg.plot")).toHaveCount(2);
    await slideSettled(page);
    expect((await measureSlide(page)).cutOff).toEqual([]);
    await page.keyboard.press("PageDown");
  }
});
