import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { exportTo } from "../../src/engine/export/targets";
import { readTable } from "../../src/engine/io/read";
import { writeTable } from "../../src/engine/io/write";
import { unwatchedTask } from "../../src/engine/task";
import { runWithSpark } from "../environment";
import { writeExport } from "./spark/jobs";
import { type Draft, notebookOf, runInApp } from "./trial";

/** The pinned encoder goes through a saved model, and stops at a 7 only once the job writes. */
const SCRIPTS: Record<string, Draft[]> = {
  plain: [],
  pinned: [{ stage: "OneHotEncoder", params: { inputCol: "x" }, fitted: { categorySizes: [3] } }],
};

/** Runs exported code at outputs that hold other things, and says whether all of those were kept. */
export async function checkOverwriting(): Promise<boolean> {
  const root = mkdtempSync(join(tmpdir(), "scalebook-overwriting-"));
  try {
    const { table } = await readTable({ name: "x.csv", blob: new Blob(["x\n1\n2\n"]) }, {}, unwatchedTask);
    const { blob } = await writeTable(table, "parquet", {}, unwatchedTask);
    writeFileSync(join(root, "table.parquet"), new Uint8Array(await blob.arrayBuffer()));
    const test = { kind: "table", source: { kind: "file", name: "test", key: "input" } } as const;
    for (const [name, stages] of Object.entries(SCRIPTS)) {
      const input = await runInApp({ name, notebook: notebookOf(stages, { test }), files: { input: blob } });
      for (const target of ["pyspark", "ipynb", "sklearn"] as const)
        writeExport(join(root, `${name}.${target}`), await exportTo(target, input));
    }
    runWithSpark(["python/check_overwriting.py", root]);
    return true;
  } catch (error) {
    console.error(`FAIL overwriting › ${(error as Error).message}`);
    return false;
  } finally {
    rmSync(root, { recursive: true });
  }
}
