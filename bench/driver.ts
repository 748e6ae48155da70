import { chromium, type Locator, type Page } from "@playwright/test";
import { findBrowser } from "../scripts/find-browser";
import type { BenchTable } from "./tables";

const LONG_WAIT_MS = 300_000;

/** A browser of its own for each measurement, so that none inherits another's caches or garbage. */
export async function inFreshBrowser<T>(url: string, work: (page: Page) => Promise<T>): Promise<T> {
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ["--js-flags=--expose-gc"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    page.setDefaultTimeout(LONG_WAIT_MS);
    // The TypeScript runner names functions through this helper, also those that are sent to the page.
    await page.addInitScript("globalThis.__name = (value) => value");
    await page.goto(url);
    return await work(page);
  } finally {
    await browser.close();
  }
}

/** Waits for the first notebook, and for what loads after its first chart. */
export async function whenReady(page: Page): Promise<void> {
  await page.locator("math").first().waitFor();
  await page.waitForTimeout(1000);
}

/**
 * Milliseconds, by the page's clock, from the `event` that `act` causes to the frame that first shows
 * `selector` (with other content than before, if it was there already) and has nothing busy on screen.
 */
export async function timeUntil(
  page: Page,
  event: string,
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  const watch = await page.evaluateHandle(
    ([type, wanted]) => {
      const describe = (): string | undefined => {
        const found = document.querySelector(wanted);
        return found ? `${found.getAttribute("aria-label")} ${found.textContent}` : undefined;
      };
      const before = describe();
      const isOnScreen = (element: Element): boolean =>
        element.getBoundingClientRect().top < innerHeight && element.getBoundingClientRect().bottom > 0;
      const elapsed = new Promise<number>((resolve) => {
        addEventListener(
          type,
          ({ timeStamp }) => {
            const observer = new MutationObserver(() => {
              if (
                [undefined, before].includes(describe()) ||
                [...document.querySelectorAll('main [aria-busy="true"]')].some(isOnScreen)
              )
                return;
              observer.disconnect();
              requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
            });
            observer.observe(document.body, {
              subtree: true,
              childList: true,
              attributes: true,
              characterData: true,
            });
          },
          { capture: true, once: true },
        );
      });
      return { elapsed };
    },
    [event, selector],
  );
  await act();
  return watch.evaluate(({ elapsed }) => elapsed);
}

export function timeLoad(page: Page, { path, rows }: BenchTable): Promise<number> {
  const firstRow = `[role=grid][aria-rowcount="${rows + 1}"] [role=gridcell]:not(:empty)`;
  // A wide table opens on its columns.
  const firstColumn = ".overview [role=rowheader]";
  return timeUntil(page, "change", `${firstRow}, ${firstColumn}`, () =>
    page.locator("#file-input").setInputFiles(path),
  );
}

/** A file is copied into the browser's storage for some seconds after it has opened, which slows all else. */
export async function whenSaved(page: Page): Promise<void> {
  await page.getByText("Saved in this browser").waitFor();
}

async function paletteItem(page: Page, stage: string): Promise<Locator> {
  await page.getByRole("searchbox", { name: "Search stages" }).fill(stage);
  return page.locator(".palette-item").filter({ has: page.getByText(stage, { exact: true }) });
}

export function pictureOf(stage: string): string {
  return `article[aria-label="${stage}"] .picture :is([aria-label^="A row for each"], .figure:last-child .plot, table, ol)`;
}

/** From letting go of the stage over the strip to its picture. */
export async function timeDrop(page: Page, stage: string): Promise<number> {
  await (await paletteItem(page, stage)).hover();
  await page.mouse.down();
  const { x, y, width, height } = (await page.locator(".strip").boundingBox())!;
  await page.mouse.move(x + width - 30, y + height / 2, { steps: 8 });
  await page.waitForTimeout(200);
  return timeUntil(page, "mouseup", pictureOf(stage), () => page.mouse.up());
}

/** Adds a stage without waiting for its result. */
export async function startStage(page: Page, stage: string): Promise<void> {
  await (await paletteItem(page, stage)).click();
}

/** Scrolls a grid to its end, and gives its last row's value in a column. */
export async function lastRow(grid: Locator, rows: number, column: number): Promise<number> {
  await grid.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  const cell = grid.locator(
    `[aria-rowindex="${rows + 1}"] [role=gridcell][aria-colindex="${column + 2}"]:not(:empty)`,
  );
  return Number(await cell.getAttribute("title"));
}

/** Gives the longest main-thread task since it was last asked; 0 when none passed 50 ms. */
export async function watchLongTasks(page: Page): Promise<() => Promise<number>> {
  const durations = await page.evaluateHandle(() => {
    const seen: number[] = [];
    new PerformanceObserver((list) => seen.push(...list.getEntries().map((entry) => entry.duration))).observe(
      { type: "longtask" },
    );
    return seen;
  });
  return async () => {
    await page.waitForTimeout(300);
    return durations.evaluate((seen) => Math.max(0, ...seen.splice(0)));
  };
}
