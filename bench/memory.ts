import { readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";

const COLLECT = "gc({ type: 'major', flavor: 'last-resort' })";

export interface MemoryGauge {
  /** Resident bytes after the page and its worker have collected their garbage. */
  settled(): Promise<number>;
  /** The most resident bytes since the last `settled`. */
  peak(): number;
}

/** Watches the process that runs the page and its worker. It reads /proc, so elsewhere than Linux all is NaN. */
export async function gaugeMemory(page: Page): Promise<MemoryGauge> {
  if (process.platform !== "linux") return { settled: async () => NaN, peak: () => NaN };
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  // Chromium keeps idle renderers ready; ours is the one that has worked.
  const [{ id }] = processInfo
    .filter(({ type }) => type === "renderer")
    .sort((a, b) => b.cpuTime - a.cpuTime);
  const read = (field: string): number =>
    1024 * Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${id}/status`, "utf8"))![1]);
  return {
    async settled() {
      for (let pass = 0; pass < 3; pass++) {
        await Promise.all([
          page.evaluate(COLLECT),
          ...page.workers().map((worker) => worker.evaluate(COLLECT)),
        ]);
        await page.waitForTimeout(300);
      }
      writeFileSync(`/proc/${id}/clear_refs`, "5");
      return read("VmRSS");
    },
    peak: () => read("VmHWM"),
  };
}
