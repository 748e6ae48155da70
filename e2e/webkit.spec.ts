import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { By, Key, type WebDriver } from "selenium-webdriver";
import { gzipParquet } from "./parquet";
import { isVariedCsv, VARIED_CSV } from "./varied-csv";
import { test } from "./webkit";

const STRIP = "nav[aria-label=Pipeline]";

class WebKitApp {
  constructor(readonly driver: WebDriver) {}

  find(css: string) {
    return this.driver.findElement(By.css(css));
  }

  textOf(css: string) {
    return this.driver.executeScript<string>(
      (selector) => [...document.querySelectorAll(selector)].map((found) => found.textContent).join("\n"),
      css,
    );
  }

  async open(url: string) {
    await this.driver.get(url);
    await this.find(STRIP);
    // The browser would ask where to save each download, so the page keeps it instead.
    await this.driver.executeScript(() => {
      window.faults = [];
      // A size that is reported one frame later is no fault.
      addEventListener(
        "error",
        ({ message }) => message.startsWith("ResizeObserver loop") || window.faults.push(message),
      );
      addEventListener("unhandledrejection", ({ reason }) => window.faults.push(String(reason)));
      const { createObjectURL } = URL;
      URL.createObjectURL = (blob) => createObjectURL((window.lastBlob = blob));
      HTMLAnchorElement.prototype.click = () => (window.saved = window.lastBlob);
    });
  }

  async settled() {
    await expect
      .poll(() => this.driver.executeScript(() => !document.querySelector('[aria-busy="true"]')), {
        timeout: 60_000,
      })
      .toBe(true);
    expect(await this.textOf("[role=alert]")).toBe("");
    expect(await this.driver.executeScript(() => window.faults)).toEqual([]);
  }

  async upload(name: string, content: string | Buffer) {
    const path = test.info().outputPath(name);
    writeFileSync(path, content);
    await this.find("#file-input").sendKeys(path);
    await expect.poll(() => this.textOf(STRIP)).toContain(name);
    await this.settled();
  }

  async press(text: string) {
    await this.driver
      .findElement(
        By.xpath(`//*[self::button or @role='menuitem'][starts-with(normalize-space(), '${text}')]`),
      )
      .click();
  }

  async download(item: string) {
    await this.driver.executeScript(() => (window.saved = undefined));
    await this.driver.findElement(By.xpath("//header//button[normalize-space()='Export']")).click();
    await this.press(item);
    await expect.poll(() => this.driver.executeScript(() => Boolean(window.saved))).toBe(true);
    const address = await this.driver.executeScript<string>(
      () =>
        new Promise((resolve) => {
          const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result) });
          reader.readAsDataURL(window.saved);
        }),
    );
    return Buffer.from(address.split("base64,")[1], "base64");
  }
}

test.describe.configure({ timeout: 270_000 });

test("the main job works in WebKit", async ({ webkit, baseURL }) => {
  const app = new WebKitApp(webkit);
  await app.open(baseURL);
  await app.find("svg.plot");
  await app.upload("plants.csv", "plant;height\nfern;1,0\nmoss;2,0\noak;5,0\n");

  const [item, slot] = [await app.find(".palette-item"), await app.find(".strip-slot")];
  await webkit
    .actions()
    .move({ origin: item })
    .press()
    .move({ origin: item, x: 20, y: -10 })
    .pause(200)
    .move({ origin: slot, x: -5 })
    .pause(200)
    .move({ origin: slot })
    .pause(200)
    .release()
    .perform();
  await expect.poll(() => app.textOf(STRIP)).toContain("MinMaxScaler");
  await app.find("article[aria-label=MinMaxScaler] svg.plot");
  const maximum = await webkit.findElement(By.xpath("//label[contains(., 'Target maximum')]/..//input"));
  await maximum.sendKeys(Key.END, Key.BACK_SPACE, "8", Key.TAB);
  await app.settled();
  writeFileSync(test.info().outputPath("webkit.png"), await webkit.takeScreenshot(), "base64");
  const result = /fern,1,0\s+moss,2,2\s+oak,5,8/;
  expect(String(await app.download("Download CSV"))).toMatch(result);

  await expect.poll(() => app.textOf(".save-status")).toContain("Saved in this browser");
  await app.open(baseURL);
  await app.find("article[aria-label=MinMaxScaler] svg.plot");
  expect(String(await app.download("Download CSV"))).toMatch(result);
  expect(String(await app.download("Report"))).toContain("<svg");
  await app.press("Share");
  await expect
    .poll(() => app.find("[role=dialog] :is(input[readonly], textarea)").getAttribute("value"))
    .toContain("#notebook=1.");
  await app.settled();
  await app.find("[role=dialog] [aria-label=Close]").click();

  await test.step("the binary formats are written and read", async () => {
    await app.press("Open");
    await app.press("New notebook");
    await app.upload("packed.parquet", gzipParquet());
    await app.upload("again.parquet", await app.download("Parquet"));
    await app.upload("again.xlsx", await app.download("Excel"));
    expect(String(await app.download("Download CSV"))).toMatch(/x\s+1\.5\s+2\.5\s+4/);
  });

  await test.step("a long table is read to the last digit", async () => {
    await app.upload("varied.csv", VARIED_CSV);
    await app.upload("varied.parquet", await app.download("Parquet"));
    expect(isVariedCsv(String(await app.download("Download CSV")))).toBe(true);
  });
});

test("every lesson runs in WebKit", async ({ webkit, baseURL }) => {
  test.slow();
  const app = new WebKitApp(webkit);
  await app.open(baseURL);
  for (const file of readdirSync("public/samples").filter((name) => name.endsWith(".scalebook.json"))) {
    const { title } = JSON.parse(readFileSync(`public/samples/${file}`, "utf8"));
    await webkit.executeScript((name) => (location.hash = `lesson=${name}`), file.split(".")[0]);
    await expect.poll(() => app.find("header input").getAttribute("value")).toBe(title);
    await app.settled();
    // A report draws every cell, on screen or not.
    const report = String(await app.download("Report"));
    expect(report, file).toContain("<svg");
    expect(report, file).not.toContain('role="alert"');
    await app.settled();
  }
});

test("WebKit offers Reload for a part that is gone", async ({ webkit, site }) => {
  site.gone = /sw\.js|ShareDialog/;
  const app = new WebKitApp(webkit);
  await app.open(site.url);
  await app.find("svg.plot");
  await app.press("Share");
  await expect.poll(() => app.textOf("[role=alert] button")).toContain("Reload");
  expect(await app.textOf(STRIP)).toContain("MinMaxScaler");
});
