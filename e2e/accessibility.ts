import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Page } from "@playwright/test";
import type { RunOptions } from "axe-core";

const AXE_PATH = createRequire(import.meta.url).resolve("axe-core/axe.min.js");

/** What axe finds in the elements that match a selector, or else in the whole page. */
export async function faultsIn(page: Page, selector?: string, options: RunOptions = {}): Promise<string[]> {
  // Loading axe takes longer than most runs of it, so it stays in the page.
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(readFileSync(AXE_PATH, "utf8"));
  return page.evaluate(
    async ([selector, options]) => {
      const { violations } = await window.axe.run(selector ?? document, options);
      return violations.map(
        ({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`,
      );
    },
    // Describing the elements that pass would take most of the time.
    [selector, { resultTypes: ["violations"], ...options }],
  );
}

/** What axe finds in the light theme, then what changes in the dark one: the colours. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  const light = await faultsIn(page);
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await faultsIn(page, undefined, { runOnly: ["color-contrast", "link-in-text-block"] });
  await page.emulateMedia({ colorScheme: "light" });
  return [...light, ...dark];
}
