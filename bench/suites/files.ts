import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensurePython } from "../../conformance/environment";
import { median, printTable, REPEATS, seconds, timeRuns, verdict } from "../figures";
import { converted, longForm } from "../shapes";
import { type BenchTable, columnNames, decimals, madeOnce } from "../tables";

const ROWS = 1_000_000;
const MOST = 2;
const STEPS = { read: "Read Parquet", csv: "Write CSV", parquet: "Write Parquet" };

type Times = Record<keyof typeof STEPS, number[]>;

function pyarrow(...args: string[]): string {
  return execFileSync(ensurePython(), ["bench/pyarrow_files.py", ...args], { encoding: "utf8" });
}

function numbersAsParquet(change: "plain" | "standardized"): BenchTable {
  return madeOnce(`decimals-${change}-${ROWS}.parquet`, ROWS, (path) =>
    pyarrow("make", decimals(ROWS).path, path, change),
  );
}

/** Both read the file from the system's cache and write to memory. pyarrow then checks every value that we wrote. */
function compare({ path }: BenchTable, folder: string): [ours: Times, theirs: Times] {
  const written = [join(folder, "table.csv"), join(folder, "table.parquet")];
  const args = ["--import", "tsx", "bench/time-files.ts", path, ...written];
  const ours = execFileSync(process.execPath, args, { encoding: "utf8" });
  return [JSON.parse(ours), JSON.parse(pyarrow("time", path, String(REPEATS), ...written))];
}

function judged(ours: number, theirs: number): string[] {
  return [seconds(ours), seconds(theirs), `${(ours / theirs).toFixed(2)}, ${verdict(ours / theirs, MOST)}`];
}

function besidePyarrow(folder: string): void {
  const rows = [["Table", "Step", "Cold", "pyarrow", "Ratio", "Warm", "pyarrow", "Ratio"]];
  const tables = {
    Numbers: numbersAsParquet("plain"),
    "Numbers, standardized": numbersAsParquet("standardized"),
    "An ordinary export": converted("parquet", ROWS),
  };
  for (const [title, table] of Object.entries(tables)) {
    const pairs = Array.from({ length: REPEATS }, () => compare(table, folder));
    for (const step of ["read", "csv", "parquet"] as const) {
      const judgedBy = (timeOf: (times: number[]) => number): string[] => {
        const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => timeOf(pair[side][step]))));
        return judged(ours, theirs);
      };
      rows.push([
        title,
        STEPS[step],
        ...judgedBy(([first]) => first),
        ...judgedBy((times) => Math.min(...times)),
      ]);
    }
  }
  printTable(`1,000,000 rows under Node, beside pyarrow on one thread (target: ${MOST} ×)`, rows);
  console.log(
    `\nCold is the first run in a process, and warm the fastest of ${REPEATS}. Each is a median of processes.`,
  );
}

async function wholeCommands(folder: string): Promise<void> {
  const notebook = join(folder, "scale.scalebook.json");
  const scaler = {
    kind: "stage",
    id: "s",
    stage: "StandardScaler",
    params: { inputCols: columnNames(10), withMean: true },
  };
  writeFileSync(notebook, JSON.stringify({ format: "scalebook", version: 1, cells: [scaler] }));
  const scale = ["run", notebook, "--data", decimals(ROWS).path, "--out"];
  const uses = {
    "Inspect the ordinary export, as Parquet": ["inspect", converted("parquet", ROWS).path],
    "Inspect long form, as CSV": ["inspect", longForm(ROWS).path],
    "Standardize ten columns, from CSV to CSV": [...scale, join(folder, "scaled.csv")],
    "Standardize ten columns, from CSV to Parquet": [...scale, join(folder, "scaled.parquet")],
  };
  const rows = [["Use", "Wall time"]];
  for (const [title, args] of Object.entries(uses)) {
    const { times } = await timeRuns(() =>
      execFileSync(process.execPath, ["dist/cli/scalebook.js", ...args]),
    );
    rows.push([title, seconds(median(times))]);
  }
  printTable("The command on 1,000,000 rows, from its start to its end", rows);
}

export async function files(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "scalebook-files-"));
  try {
    besidePyarrow(folder);
    await wholeCommands(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
