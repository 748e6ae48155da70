import { App } from "./app";
import { linkTo, notebookOf, retitle, titleField } from "./browser-storage";
import { gzipParquet } from "./parquet";
import { test } from "./site";
import { expect } from "./test";

// With a service worker, the old version's files would still be in its cache.

const offer = (page) => page.getByRole("region", { name: "Messages" }).getByRole("alert");

async function visit(page, site) {
  const app = new App(page);
  await app.open(site.url);
  await app.upload("own.csv", "x\n1\n2\n");
  return app;
}

async function reload(page, site) {
  await expect(offer(page)).toHaveText(/^A part of Scalebook could not be loaded/);
  site.gone = undefined;
  await Promise.all([page.waitForEvent("load"), offer(page).getByRole("button", { name: "Reload" }).click()]);
}

for (const fallsBack of [false, true])
  test(`missing views leave the page working, when the host ${fallsBack ? "sends its front page" : "says 404"}`, async ({
    page,
    site,
  }) => {
    const app = await visit(page, site);
    Object.assign(site, { gone: /assets/, fallsBack });
    for (const name of ["Share", "Share", "Lessons", "Present", "Export"]) {
      await page.getByRole("button", { name, exact: true }).click();
      await offer(page).getByRole("button", { name: "Dismiss" }).click();
      await expect(app.strip).toContainText("2 rows");
    }
    await page.getByRole("button", { name: "Share" }).click();
    await titleField(page).fill("Typed a moment ago");
    await reload(page, site);
    await expect(titleField(page)).toHaveValue("Typed a moment ago");
    await expect(app.strip).toContainText("2 rows");
    await page.getByRole("button", { name: "Share" }).click();
    await expect(page.getByRole("dialog")).toBeVisible();
  });

test("a reload brings back what was missing: the worker, one of its parts, or the reader of links", async ({
  page,
  site,
}) => {
  const app = new App(page);
  await test.step("a worker that cannot start offers a reload", async () => {
    site.gone = /engine\.worker/;
    await page.goto(site.url);
    await reload(page, site);
    await expect(page.locator("svg.plot").first()).toBeVisible();
  });

  await test.step("a good file is not blamed for a part that the worker lacks, and is read after the reload", async () => {
    await app.upload("own.csv", "x\n1\n2\n");
    // The reader loads its decompressors in the middle of its work.
    await app.upload("first.parquet", (await app.download("Export", /^Parquet/)).bytes);
    site.gone = /assets/;
    await app.chooseFile("packed.parquet", gzipParquet());
    await expect(offer(page)).toBeVisible();
    await expect(page.locator("body")).not.toContainText(/damaged|internal error/);
    await reload(page, site);
    await expect(app.strip).toContainText("first.parquet2 rows");
    await app.upload("packed.parquet", gzipParquet());
    await expect(app.strip).toContainText("3 rows");
  });

  await test.step("a link outlasts the reload", async () => {
    await retitle(page, "Mine");
    site.gone = /assets/;
    await page.goto(new URL(linkTo(notebookOf("Linked")), site.url).href);
    await reload(page, site);
    await expect(titleField(page)).toHaveValue("Linked");
  });
});
