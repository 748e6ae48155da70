import { execFileSync } from "node:child_process";
import { ensurePython, sparkEnvironment } from "../../conformance/environment";
import { inFreshBrowser, timeDrop, timeLoad, whenReady } from "../driver";
import { medians, printTable, REPEATS, seconds } from "../figures";
import type { Site } from "../site";
import { type BenchTable, decimals, documents } from "../tables";

interface Workload {
  title: string;
  table(): BenchTable;
  /** Dropped one after another, and timed together. */
  stages: string[];
  /** Its function in reference.py, and what that uses. */
  reference: [job: string, library: string];
}

const WORKLOADS: Workload[] = [
  {
    title: "StandardScaler, 5,000 × 2,000",
    table: () => decimals(5000, 2000),
    stages: ["StandardScaler"],
    reference: ["standard", "scikit-learn"],
  },
  {
    title: "TF-IDF of 100,000 documents",
    table: () => documents(100_000),
    stages: ["Tokenizer", "CountVectorizer", "IDF"],
    reference: ["tf_idf", "scikit-learn"],
  },
  {
    title: "RobustScaler, 1,000,000 × 10",
    table: () => decimals(1_000_000),
    stages: ["RobustScaler"],
    reference: ["robust", "scikit-learn"],
  },
  {
    title: "PowerTransformer, 1,000,000 × 10",
    table: () => decimals(1_000_000),
    stages: ["PowerTransformer"],
    reference: ["power", "scikit-learn"],
  },
  {
    title: "Word2Vec, 3,000,000 words, size 16, one pass",
    table: () => documents(100_000),
    stages: ["Tokenizer", "Word2Vec"],
    reference: ["word2vec", "Spark"],
  },
];

export async function workloads({ url }: Site): Promise<void> {
  const python = ensurePython();
  const rows = [["Work", "Scalebook, to the screen", "Native, computing alone", ""]];
  for (const { title, table, stages, reference } of WORKLOADS) {
    const { time } = await medians(() =>
      inFreshBrowser(url, async (page) => {
        await whenReady(page);
        await timeLoad(page, table());
        let total = 0;
        for (const stage of stages) total += await timeDrop(page, stage);
        return { time: total };
      }),
    );
    const args = ["bench/reference.py", reference[0], table().path, String(REPEATS)];
    const native = execFileSync(python, args, {
      encoding: "utf8",
      env: sparkEnvironment(python),
      stdio: ["ignore", "pipe", "ignore"],
    });
    rows.push([title, seconds(time), seconds(1000 * Number(native.trim().split("\n").at(-1))), reference[1]]);
  }
  printTable("Other work", rows);
}
