import { join } from "node:path";
import { extractFiles } from "../engine/notebook/bundle";
import type { ImportOptions } from "../engine/notebook/import-options";
import { parseNotebook } from "../engine/notebook/parse";
import { type DataCell, dataCellOf, type Notebook, stageCellsOf } from "../engine/notebook/schema";
import { DataLoader, type LoadedData } from "../engine/data/loader";
import type { DataStore } from "../engine/data/sources";
import { fitPipeline, type FittedPipeline } from "../engine/pipeline/pipeline";
import { UserError } from "../engine/problems";
import { quoted } from "../engine/wording";
import type { FlagValues } from "./arguments";
import { APP_FOLDER, openFile, openTables } from "./files";
import { IMPORT_FLAGS, importOptionsFrom } from "./flags";
import { assertHasJoinedFiles, withJoinedFiles } from "./joined-files";
import { commandTask } from "./task";
import { report, reportNotices } from "./terminal";
import { TEST_FLAGS, testRowsFrom } from "./test-flags";

export const FIT_FLAGS = {
  data: { type: "string", multiple: true },
  join: { type: "string", multiple: true },
  ...IMPORT_FLAGS,
  ...TEST_FLAGS,
} as const;

export interface FittedNotebook {
  notebook: Notebook;
  data: DataCell;
  options: ImportOptions;
  loaded: LoadedData;
  fitted: FittedPipeline;
}

export function reportStageNotices({ runs }: FittedPipeline): void {
  for (const { notices, stage, cellId } of runs) reportNotices(notices, `${stage.id} (cell ${cellId}): `);
}

/** Neither the notebook nor `--data` gives a table. */
export class NoData extends UserError {
  readonly notebook: Notebook;
  readonly data: DataCell;

  constructor(message: string, notebook: Notebook, data: DataCell) {
    super(message);
    this.notebook = withDataCell(notebook, data);
    this.data = data;
  }
}

export function storeOf(files: ReadonlyMap<string, Blob>): DataStore {
  return {
    file: (key) => files.get(key),
    sample: async (name) => (await openFile(join(APP_FOLDER, "samples", name))).blob,
  };
}

function withDataCell(notebook: Notebook, data: DataCell): Notebook {
  const others: Notebook["cells"] = notebook.cells.filter((cell) => cell.kind !== "data");
  const at = notebook.cells.findIndex((cell) => cell.kind === "data");
  return { ...notebook, cells: others.toSpliced(Math.max(0, at), 0, data) };
}

/** Opens a notebook and fits it on its own data, or on `--data`. Its data cell then says what was used. */
export async function fitNotebook(
  path: string,
  flags: FlagValues<typeof FIT_FLAGS>,
): Promise<FittedNotebook> {
  const saved = await openFile(path);
  const bundle = await extractFiles(parseNotebook(await saved.blob.text(), quoted(saved.name)));
  const { notebook, files } = await withJoinedFiles(bundle, flags.join ?? []);
  const cell = dataCellOf(notebook) ?? { kind: "data", id: "data" };

  let { source, edits } = cell;
  if (flags.data !== undefined) {
    const { name, blob } = await openTables(flags.data);
    if (edits && name !== source?.name) {
      report(
        "info",
        `The notebook's edited values belong to another table, so they are not applied to ${quoted(name)}.`,
      );
      edits = undefined;
    }
    source = { kind: "file", name, key: "--data" };
    files.set(source.key, blob);
  }
  const options = importOptionsFrom(
    { ...flags, combine: (flags.data?.length ?? 0) > 1 || flags.combine },
    cell.options,
  );
  if (!source || (source.kind === "file" && !files.has(source.key))) {
    const madeWith = source ? ` It was made with ${quoted(source.name)}.` : "";
    const message = `${quoted(saved.name)} holds no data.${madeWith} Name a table with --data FILE.`;
    throw new NoData(message, notebook, { ...cell, options });
  }

  const used = { ...cell, source, options, edits, test: testRowsFrom(flags, cell.test) };
  assertHasJoinedFiles({ notebook, files }, saved.name);
  const [loader, store] = [new DataLoader(), storeOf(files)];
  const loaded = await loader.load(used, store, commandTask);
  reportNotices(loaded.notices);
  return {
    notebook: withDataCell(notebook, used),
    data: used,
    options,
    loaded,
    fitted: await fitPipeline(loaded.table, stageCellsOf(notebook), commandTask, loader.othersIn(store)),
  };
}
