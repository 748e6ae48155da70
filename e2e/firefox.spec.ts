import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { launch } from "puppeteer-core";
import { findFirefox } from "../scripts/find-browser";
import { expect, test } from "./test";
import { isVariedCsv, VARIED_CSV } from "./varied-csv";

// Playwright drives only its own build of Firefox, so the one that people have is driven over WebDriver BiDi.
test("the main job works in Firefox", async ({ baseURL }) => {
  const executablePath = findFirefox();
  test.skip(!executablePath, "Firefox is not installed");
  test.slow();
  const downloads = test.info().outputPath("downloads");
  mkdirSync(downloads);
  const table = test.info().outputPath("plants.csv");
  writeFileSync(table, "plant;height\nfern;1,0\nmoss;2,0\noak;5,0\n");
  const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": downloads };
  const browser = await launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox,
    defaultViewport: { width: 1440, height: 900 },
  });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(String(error)));
    const bar = (label: string) => page.waitForSelector(`rect[data-label="${label}"]`);
    const centreOf = async (selector: string) => {
      const { x, y, width, height } = await (await page.waitForSelector(selector)).boundingBox();
      return [x + width / 2, y + height / 2] as const;
    };
    await page.goto(baseURL);
    await bar("THETA, MEDIAN_Scaled: 1");

    await (await page.$("input#file-input")).uploadFile(table);
    await page.waitForSelector('[role=gridcell][title="moss"]');
    await page.mouse.move(...(await centreOf(".palette-item")));
    await page.mouse.down();
    await page.mouse.move(...(await centreOf(".strip-slot")), { steps: 10 });
    await page.mouse.up();
    await bar("moss, height_Scaled: 0.25");

    await page.locator("::-p-xpath(//label[contains(., 'Target maximum')]/..//input)").fill("8");
    await bar("moss, height_Scaled: 2");
    await page.screenshot({ path: test.info().outputPath("firefox.png") });
    await page.locator("button::-p-text(Export)").click();
    await page.locator("::-p-text(Download CSV)").click();
    const result = `${downloads}/plants-result.csv`;
    await expect.poll(() => existsSync(result) && readFileSync(result, "utf8")).toContain("oak,5,8");

    const varied = test.info().outputPath("varied.csv");
    writeFileSync(varied, VARIED_CSV);
    await page.locator("button::-p-text(Open)").click();
    await page.locator("::-p-text(New notebook)").click();
    await (await page.$("input#file-input")).uploadFile(varied);
    await page.waitForSelector('[role=grid][aria-rowcount="40001"] [role=gridcell]');
    await page.locator("button::-p-text(Export)").click();
    await page.locator("::-p-text(Download CSV)").click();
    const copy = `${downloads}/varied-result.csv`;
    await expect.poll(() => existsSync(copy) && isVariedCsv(readFileSync(copy, "utf8"))).toBe(true);
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
