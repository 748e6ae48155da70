import { readdir } from "node:fs/promises";
import { App } from "./app";
import { openList, retitle, savedLabel, secondTab, titleField } from "./browser-storage";
import { test } from "./site";
import { expect } from "./test";

test.use({ serviceWorkers: "allow" });

async function firstVisit(page, site) {
  const app = new App(page);
  await app.open(site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return app;
}

function release(site) {
  site.rewrite = (name, text) => {
    if (name === "index.html") return text.replace("<html", '<html data-release="2"');
    return name === "sw.js" ? text.replace(/(index\.html["`],\s*revision:\s*["`])/, "$1second") : text;
  };
}

test("the service worker waits for the first chart, and persistent storage for the first save", async ({
  page,
  site,
}) => {
  await page.addInitScript(() => {
    const { register } = ServiceWorkerContainer.prototype;
    ServiceWorkerContainer.prototype.register = function (...values) {
      window.hadChart = document.querySelector("svg.plot") !== null;
      return register.apply(this, values);
    };
    const isGranted = location.search === "?granted";
    window.requests = 0;
    navigator.storage.persist = async () => (window.requests++, isGranted);
    navigator.storage.persisted = async () => isGranted && window.requests > 0;
  });
  const app = await firstVisit(page, site);
  expect(await page.evaluate(() => window.hadChart)).toBe(true);
  await expect(page.getByRole("button", { name: "Update" })).toBeHidden();

  const expectOneRequest = async (sentence: string) => {
    expect(await page.evaluate(() => window.requests)).toBe(0);
    await retitle(page, "One");
    await retitle(page, "Two");
    await openList(app);
    await expect(page.getByRole("dialog")).toContainText(sentence);
    await expect(page.getByRole("dialog")).toContainText("ready to work offline");
    expect(await page.evaluate(() => window.requests)).toBe(1);
  };
  await test.step("refused", () => expectOneRequest("seven days without a visit"));
  await app.open(`${site.url}?granted`);
  await test.step("granted", () => expectOneRequest("has agreed to keep them"));
});

test("the page is ready offline only once all of it is cached, and then everything works", async ({
  page,
  site,
}) => {
  const ready = page.getByText("Ready to work offline");
  await test.step("a visit that cannot cache one file", async () => {
    site.gone = /wine\.csv/;
    await new App(page).open(site.url);
    await expect.poll(() => site.requests.some((path) => site.gone.test(path))).toBe(true);
    await expect(ready).toBeHidden();
    site.gone = undefined;
  });

  const app = await firstVisit(page, site);
  await expect(ready).toBeVisible();
  site.isDown = true;
  // Both the first visit's page and a later one load code that was never used online.
  const parquet = await app.download("Export", /^Parquet/);
  await app.open(`${site.url}?course=7`);
  await expect(ready).toBeVisible();
  await app.menu("Open", /^Palmer penguins/);
  await expect(app.strip).toContainText("344 rows");
  await app.upload("back.parquet", parquet.bytes);
  await expect(app.strip).toContainText("5 rows");
  await expect((await openList(app)).titles).toHaveCount(1);

  const samples = (await readdir("public/samples")).map((name) => `samples/${name}`);
  const assets = (await readdir("dist/app/assets")).map((name) => `assets/${name}`);
  const absent = await page.evaluate(
    (names) =>
      Promise.all(
        names.map((name) =>
          fetch(name).then(
            ({ ok }) => (ok ? [] : name),
            () => name,
          ),
        ),
      ),
    [...samples, ...assets],
  );
  expect(absent.flat()).toEqual([]);
});

test("a new version waits to be taken, and every tab keeps its work", async ({ page, site }) => {
  const app = await firstVisit(page, site);
  await app.upload("own.csv", "x\n1\n2\n");
  await retitle(page, "First tab");
  release(site);
  const tab = await secondTab(page, `${site.url}#lesson=brain-waves`);
  await expect(page.getByRole("button", { name: "Update" })).toBeVisible();
  await expect(page.locator("html")).not.toHaveAttribute("data-release");

  await expect(tab.page.getByRole("button", { name: "Update" })).toBeVisible();
  await titleField(tab.page).fill("Second tab");
  await titleField(page).fill("Edited a moment ago");
  await page.getByRole("button", { name: "Update" }).click();
  for (const [one, title] of [
    [page, "Edited a moment ago"],
    [tab.page, "Second tab"],
  ]) {
    await expect(one.locator("html")).toHaveAttribute("data-release", "2");
    await expect(titleField(one)).toHaveValue(title);
    await expect(savedLabel(one)).toBeVisible();
  }
  await expect(app.strip).toContainText("2 rows");
});
