import type { Page } from "@playwright/test";
import { timeParameterChange } from "../cell-steps";
import { inFreshBrowser, timeDrop, timeLoad, whenReady } from "../driver";
import { medians, printTable, seconds } from "../figures";
import type { Site } from "../site";
import { whileSlowed } from "../slow-down";
import { decimals } from "../tables";

const FACTOR = 4;

/** A fixed loop, which shows how much a thread is really slowed. */
function timeLoop(): number {
  const start = performance.now();
  let bits = 1;
  for (let step = 0; step < 5e7; step++) bits = Math.imul(bits, 31) ^ step;
  // Using the result keeps the loop from being optimized away.
  return performance.now() - start + Number(bits === 0.5);
}

/** From the start of the navigation to the frame with the first chart, with nothing cached. */
async function timeFirstVisit(page: Page, url: string): Promise<number> {
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector("svg.plot")) return;
      observer.disconnect();
      requestAnimationFrame(() =>
        setTimeout(() => (document.documentElement.dataset.drawnAt = String(performance.now()))),
      );
    });
    observer.observe(document, { subtree: true, childList: true });
  });
  await page.goto(url);
  return Number(await page.locator("html[data-drawn-at]").getAttribute("data-drawn-at"));
}

async function measure(page: Page, url: string): Promise<Record<string, number>> {
  const firstVisit = await whileSlowed(page, FACTOR, () => timeFirstVisit(page, url));
  await whenReady(page);
  const timeLoops = async (): Promise<number[]> => [
    await page.evaluate(timeLoop),
    await page.workers()[0].evaluate(timeLoop),
  ];
  const [usual, slowed] = [await timeLoops(), await whileSlowed(page, FACTOR, timeLoops)];
  await timeLoad(page, decimals(1_000_000));
  await timeDrop(page, "StandardScaler");
  const change = await whileSlowed(page, FACTOR, () => timeParameterChange(page, 4));
  return { firstVisit, change, inPage: slowed[0] / usual[0], inWorker: slowed[1] / usual[1] };
}

export async function slow({ url }: Site): Promise<void> {
  if (process.platform === "win32")
    return console.log("\nThe slowed CPU is measured only on Linux and macOS.");
  const { firstVisit, change, inPage, inWorker } = await medians(() =>
    inFreshBrowser("about:blank", (page) => measure(page, url)),
  );
  printTable(`With the whole browser slowed ${FACTOR} times`, [
    ["", "Measured"],
    ["First visit, to the first chart, from a local server", seconds(firstVisit)],
    ["Parameter changed, at 1,000,000 rows", seconds(change)],
    [
      "How much longer a fixed loop takes in the page, and in the worker",
      `${inPage.toFixed(1)} ×, ${inWorker.toFixed(1)} ×`,
    ],
  ]);
}
