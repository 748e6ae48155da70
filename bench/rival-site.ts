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

/** Calls one of the functions of `rivals/rivals.ts` in a fresh browser, with the tables chosen in its page. */
export async function callRival<Result>(
  tables: BenchTable[],
  name: string,
  ...values: unknown[]
): Promise<Result> {
  const { url } = await (site ??= buildRivals());
  return inFreshBrowser(url, async (page) => {
    await page.locator("input").setInputFiles(tables.map(({ path }) => path));
    return page.evaluate<Result>(`${name}(...${JSON.stringify(values)})`);
  });
}

export function measureRival<Figures extends object>(
  table: BenchTable,
  name: string,
  ...values: unknown[]
): Promise<Figures> {
  return medians(() => callRival<Figures>([table], name, ...values));
}
