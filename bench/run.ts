import { cpus, loadavg, totalmem } from "node:os";
import { inFreshBrowser } from "./driver";
import { REPEATS } from "./figures";
import { serveFolder, type Site } from "./site";
import { files } from "./suites/files";
import { interaction } from "./suites/interaction";
import { rivals } from "./suites/rivals";
import { slow } from "./suites/slow";
import { loading, sizes } from "./suites/loading";
import { download } from "./suites/download";
import { edits, smoothness } from "./suites/smoothness";
import { validation } from "./suites/validation";
import { workloads } from "./suites/workloads";

const SUITES: Record<string, (app: Site) => Promise<void>> = {
  download,
  loading,
  files,
  interaction,
  slow,
  rivals,
  smoothness,
  edits,
  sizes,
  workloads,
  validation,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = wanted.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from ${Object.keys(SUITES).join(", ")}.`);
  process.exit(1);
}

const app = await serveFolder("dist/app");
const chromium = await inFreshBrowser("about:blank", async (page) => page.context().browser()!.version());
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, load ${loadavg()[0].toFixed(1)}; Chromium ${chromium}; median of ${REPEATS}.`,
);
for (const name of wanted) await SUITES[name](app);
