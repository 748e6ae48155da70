// Scalebook's side of the suite `files`, in a process of its own: time-files.ts TABLE CSV PARQUET
import { openFile } from "../src/cli/files";
import { writeOutput } from "../src/cli/output";
import { readTable } from "../src/engine/io/read";
import { writeTable } from "../src/engine/io/write";
import type { Table } from "../src/engine/table/table";
import { unwatchedTask } from "../src/engine/task";
import { timeRuns } from "./figures";

const [path, csv, parquet] = process.argv.slice(2);

// One row loads the code that comes on first use.
const row: Table = { rowCount: 1, columns: [{ type: "number", name: "x", values: Float64Array.of(1.5) }] };
await writeTable(row, "csv", {}, unwatchedTask);
await readTable({ name: "row", ...(await writeTable(row, "parquet", {}, unwatchedTask)) }, {}, unwatchedTask);

const read = await timeRuns(async () => readTable(await openFile(path), {}, unwatchedTask));

async function write(format: "csv" | "parquet", out: string): Promise<number[]> {
  const { times, result } = await timeRuns(() => writeTable(read.result.table, format, {}, unwatchedTask));
  await writeOutput(result.blob, out);
  return times;
}

console.log(
  JSON.stringify({
    read: read.times,
    csv: await write("csv", csv),
    parquet: await write("parquet", parquet),
  }),
);
