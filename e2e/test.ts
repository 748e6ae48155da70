import { randomUUID } from "node:crypto";
import { test as base, type BrowserContext, expect, type Page } from "@playwright/test";
import { App } from "./app";
import { clearStorage, notebookOf, savedLabel } from "./browser-storage";

/**
 * Gives a test a blank page in a browser context of its own, where it opens the app itself. That is slow, so
 * it is for a first visit, for options such as touch, and for a test that alters the browser's functions.
 */
export const freshTest = base.extend<{ app: App }, { sharedContext: BrowserContext }>({
  // Fails the test on any error or warning that the page logs.
  app: async ({ page }, run) => {
    const complaints: string[] = [];
    const onError = (error) => complaints.push(error.message);
    const onMessage = (message) => {
      const isOurs = !message.text().includes("blocked by Playwright");
      if (isOurs && ["error", "warning"].includes(message.type())) complaints.push(message.text());
    };
    page.on("pageerror", onError).on("console", onMessage);
    await run(new App(page));
    page.off("pageerror", onError).off("console", onMessage);
    expect(complaints).toEqual([]);
  },
  // Only `test` uses it. It is declared here because tests with different worker fixtures cannot share a worker.
  sharedContext: [
    async ({ browser }, run, { project }) => {
      const { baseURL, viewport, serviceWorkers, contextOptions } = project.use;
      const context = await browser.newContext({ baseURL, viewport, serviceWorkers, ...contextOptions });
      await new App(await context.newPage()).open();
      await run(context);
      await context.close();
    },
    { scope: "worker" },
  ],
});

/** Closes what the last test left open, and leaves an empty notebook with nothing in storage. */
async function startAgain(page: Page) {
  const overlays = page.locator("[role=dialog], [role=menu], .presentation");
  while ((await overlays.count()) > 0) await page.keyboard.press("Escape");
  await page.mouse.move(0, 0);
  for (const search of await page.locator(".palette > input:not([value=''])").all()) await search.clear();
  for (const result of await page.locator(".result h2 [aria-expanded=true]").all()) await result.click();

  const oldCell = await page.locator("article").first().elementHandle();
  // A new id gives the data cell a new view.
  const empty = notebookOf("", { kind: "data", id: randomUUID() });
  await new App(page).chooseFile("empty.scalebook.json", JSON.stringify(empty));
  await oldCell.waitForElementState("hidden");
  await oldCell.dispose();
  await savedLabel(page).waitFor();
  await clearStorage(page);
}

/**
 * Gives a test the running app with an empty notebook. Starting the app costs more than most tests do, so the
 * tests in a worker take turns with one page. After a failure, Playwright replaces the worker and its page.
 */
export const test = freshTest.extend({
  context: async ({ sharedContext, hasTouch, bypassCSP, serviceWorkers }, run) => {
    if (hasTouch || bypassCSP || serviceWorkers !== "block") throw new Error("This option needs freshTest.");
    await run(sharedContext);
    for (const tab of sharedContext.pages().slice(1)) await tab.close();
    await sharedContext.clearPermissions();
  },
  page: async ({ context, viewport }, run) => {
    const [page] = context.pages();
    await page.setViewportSize(viewport!);
    await startAgain(page);
    await run(page);
  },
});

export { expect };
