import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { build } from "vite";
import { inFreshBrowser } from "./driver";
import { medians } from "./figures";
import { serveFolder, type Site } from "./site";
import type { BenchTable } from "./tables";

const FOLDER = "bench/rivals";

let site: Promise<Site> | undefined;

async function buildRivals(): Promise<Site> {
  if (!existsSync(`${FOLDER}/node_modules`))
    execSync("npm ci --ignore-scripts --no-audit --no-fund --silent", { cwd: FOLDER, stdio: "inherit" });
  await build({ root: FOLDER, configFile: false, logLevel: "error" });
  return serveFolder(`${FOLDER}/dist`);
}

/** Calls one of the functions of `rivals/rivals.ts` with the table chosen in its page. */
export async function measureRival<Figures extends object>(
  table: BenchTable,
  name: string,
  ...values: unknown[]
): Promise<Figures> {
  const { url } = await (site ??= buildRivals());
  return medians(() =>
    inFreshBrowser(url, async (page) => {
      await page.locator("input").setInputFiles(table.path);
      return page.evaluate<Figures>(`${name}(...${JSON.stringify(values)})`);
    }),
  );
}
