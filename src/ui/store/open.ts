import type { Bundle } from "../../engine/notebook/bundle";
import type { ImportOptions } from "../../engine/notebook/import-options";
import {
  type DataCell,
  dataCellOf,
  type DataSource,
  type Notebook,
  stageCellsOf,
} from "../../engine/notebook/schema";
import { chooseSecondTable } from "../data/data-actions";
import { whileBusy } from "../worker/client";
import { withDataFirst } from "./cell-order";
import { bundleOf, keepFile } from "./files";
import { announce, revealCell, showError, showToast, useInterface } from "./interface";
import { blankNotebook, currentNotebook, edit, editCell, newId, useNotebook } from "./notebook";

const FIRST_NOTEBOOK = "brain-waves.scalebook.json";

/** The shipped notebook that is open, for as long as the user has not changed it. */
let untouchedLesson: Notebook | undefined;

export function openBundle({ notebook, files }: Bundle): void {
  for (const [key, blob] of files) keepFile(key, blob);
  edit(() => ({ ...notebook, cells: withDataFirst(notebook.cells, newId()) }));
  useInterface.setState({ toasts: [], selectedId: undefined, reveal: undefined });
  document.querySelector("main")?.scrollTo(0, 0);
}

export function newNotebook(): void {
  openBundle({ notebook: blankNotebook(), files: new Map() });
}

async function openNotebookFile(name: string, blob: Blob): Promise<boolean> {
  const { value, problem } = await whileBusy(`Opening ${name}`, (engine) => engine.openNotebook(name, blob));
  if (problem) showError(problem.message);
  else openBundle(value);
  return !problem;
}

export async function openLesson(name: string): Promise<void> {
  const response = await fetch(`samples/${name}`).catch(() => undefined);
  if (!response?.ok)
    return showError(`The lesson ${name} could not be fetched. Check the connection and try again.`);
  if (await openNotebookFile(name, await response.blob())) untouchedLesson = currentNotebook();
}

let startUp: Promise<void> | undefined;

export function openFirstNotebook(): Promise<void> {
  return (startUp ??= openLesson(FIRST_NOTEBOOK).then(() => useNotebook.temporal.getState().clear()));
}

function startAfresh(data: DataCell & { source: DataSource }): void {
  const title = data.source.name.replace(/(\.\w+){1,2}$/, "");
  openBundle({
    notebook: { ...blankNotebook(), title, cells: [{ ...data, test: undefined }] },
    files: new Map(),
  });
}

/** The table is read first, so a file that cannot be read leaves the notebook as it was. */
export async function loadData(source: DataSource, chosen?: ImportOptions): Promise<void> {
  const before = currentNotebook();
  const old = dataCellOf(before)!;
  // Settings were chosen for the old file. They carry over only to a file that the notebook was waiting for.
  const wasAwaited =
    !old.source || (old.source.kind === "file" && !bundleOf(before).files.has(old.source.key));
  const options = chosen ?? (wasAwaited ? old.options : undefined);
  const edits = wasAwaited && source.name === old.source?.name ? old.edits : undefined;
  const data = { ...old, source, options, edits, collapsed: undefined };
  const { files } = bundleOf({ ...before, cells: [data] });
  // A second table that is absent or no longer suits is no reason to refuse the first.
  const alone = { ...data, test: undefined };
  const { value, problem } = await whileBusy(`Reading ${source.name}`, (engine) =>
    engine.tryData(alone, files, stageCellsOf(before)),
  );
  if (problem) {
    const fix = problem.fixes?.find(({ importOptions }) => importOptions);
    const action = fix && {
      label: fix.label,
      run: () => void loadData(source, { ...options, ...fix.importOptions }),
    };
    return void showToast({ message: problem.message, isError: true, action });
  }

  if (!value.suits && currentNotebook() === untouchedLesson) {
    startAfresh(data);
  } else {
    editCell(old, data);
    revealCell(old.id);
    if (!value.suits) {
      showToast({
        message: `The stages were kept, but some do not find their columns in ${source.name}.`,
        action: { label: "Start a new notebook with it", run: () => startAfresh(data) },
      });
    }
  }
  announce(`${source.name} loaded.`);
}

/** For a second table that the notebook names but does not hold. */
function isAwaitedTestTable(name: string): boolean {
  const { source, test } = dataCellOf(currentNotebook())!;
  const { files } = bundleOf(currentNotebook());
  const isAbsent = (one: DataSource | undefined): boolean => one?.kind === "file" && !files.has(one.key);
  return test?.kind === "table" && isAbsent(test.source) && !isAbsent(source) && name !== source?.name;
}

async function isNotebook(file: File): Promise<boolean> {
  if (/\.scalebook( ?\(\d+\))?\.json$/i.test(file.name)) return true;
  const start = await file
    .slice(0, 2000)
    .text()
    .catch(() => "");
  return /^\s*\{/.test(start) && /"format"\s*:\s*"scalebook"/.test(start);
}

/** Takes a table or a notebook, whichever the file is. */
export async function openFile(file: File): Promise<void> {
  // A file dropped at once must not be replaced by the first notebook.
  await startUp;
  if (await isNotebook(file)) return void (await openNotebookFile(file.name, file));
  if (isAwaitedTestTable(file.name)) return chooseSecondTable(dataCellOf(currentNotebook())!, file);
  const key = newId();
  keepFile(key, file);
  await loadData({ kind: "file", name: file.name, key });
}
