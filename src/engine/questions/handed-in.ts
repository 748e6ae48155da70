import { unzipSync } from "fflate";
import { DataLoader } from "../data/loader";
import type { DataStore } from "../data/sources";
import { type Bundle, extractFiles, unpack } from "../notebook/bundle";
import { parseNotebook } from "../notebook/parse";
import { REPORT_MARK } from "../notebook/report-mark";
import { dataCellOf, type Goal, type Notebook, stageCellsOf } from "../notebook/schema";
import { Pipeline, upstreamOf } from "../pipeline/pipeline";
import { UserError } from "../problems";
import type { Task } from "../task";
import { quoted } from "../wording";
import type { Finding } from "./finding";
import { checkGoals } from "./goals";

/** For a file, and for all that a zip file unpacks to. */
const MOST_BYTES = 400_000_000;
/** For what a report unpacks to, which is far more than one that Scalebook wrote. */
const MOST_REPORT_BYTES = 20_000_000;
const CARRIED = new RegExp(`<meta name="${REPORT_MARK}" content="([^"]*)`);

/** A report is searched as text for the notebook that it carries. None of its HTML is parsed or shown. */
export async function readHandedIn(name: string, blob: Blob): Promise<Bundle> {
  if (blob.size > MOST_BYTES) throw new UserError("This file is too large. Ask for the report instead.");
  const text = await blob.text();
  if (/^\s*\{/.test(text)) return extractFiles(parseNotebook(text, quoted(name)), MOST_BYTES);
  const packed = CARRIED.exec(text)?.[1];
  if (packed === undefined)
    throw new UserError(
      "This file holds no answers. Ask for the file that Export → Report downloads, or for the saved notebook.",
    );
  const json = await unpack(packed, MOST_REPORT_BYTES).catch(() => {
    throw new UserError("This report is cut off or damaged. Ask for another copy.");
  });
  return extractFiles(parseNotebook(await json.text(), quoted(name)), MOST_REPORT_BYTES);
}

/** Course sites give a class's work as one zip file. */
export async function unzipHandedIn(zip: Blob): Promise<{ path: string; file: Blob }[]> {
  let size = 0;
  const bytes = new Uint8Array(await zip.arrayBuffer());
  try {
    const files = unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if ((size += originalSize) > MOST_BYTES) throw new RangeError();
        return !/\/$|(^|\/)(\.|__MACOSX)/.test(name);
      },
    });
    return Object.entries(files).map(([path, content]) => ({
      path,
      file: new Blob([content as Uint8Array<ArrayBuffer>]),
    }));
  } catch {
    throw new UserError("This zip file is damaged or too large. Unpack it, and choose the files in it.");
  }
}

/** Runs a notebook from its file onwards, sharing nothing with the open one, and checks each list of goals. */
export async function checkAgain(
  notebook: Notebook,
  goalLists: readonly Goal[][],
  store: DataStore,
  task: Task,
): Promise<Finding[][]> {
  const data = dataCellOf(notebook);
  if (!data?.source) throw new UserError("The notebook has no table.");
  const loader = new DataLoader();
  const loaded = await loader.load({ ...data, source: data.source }, store, task);
  const readOther = loader.othersIn(store);
  let end = upstreamOf(loaded.table, readOther);
  for await (const { next } of new Pipeline().run(
    loaded.table,
    stageCellsOf(notebook),
    () => task,
    readOther,
  ))
    end = next;
  const work = { cells: notebook.cells, table: end.table, runs: [...end.runs.values()] };
  const findings: Finding[][] = [];
  for (const goals of goalLists) findings.push(await checkGoals(goals, work, task));
  return findings;
}
