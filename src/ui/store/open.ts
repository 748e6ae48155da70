import { cellKindOf } from "../../cells/kinds";
import { type Bundle, fileSourcesOf } from "../../engine/notebook/bundle";
import type { ImportOptions } from "../../engine/notebook/import-options";
import {
  type Cell,
  type DataCell,
  dataCellOf,
  type DataSource,
  isBlank,
  type Notebook,
  type StageCell,
  stageCellsOf,
} from "../../engine/notebook/schema";
import { STOPPED, toProblem, UserError } from "../../engine/problems";
import { quoted } from "../../engine/wording";
import { chooseSecondTable } from "../data/data-actions";
import { beginLesson, beginNew, beginStored, flush, isUntouched, openId } from "../storage/autosave";
import { hasRecords } from "../storage/database";
import { deleteStored, describeFailure, heldDrafts, readStored } from "../storage/drafts";
import { type Origin, originNow } from "../storage/record";
import { setAsideBefore } from "../storage/set-aside";
import { inNewEntry } from "../storage/trail";
import { whileBusy } from "../worker/client";
import { resetChartFoci } from "./chart-focus";
import { bundleOf, keepFile } from "./files";
import { announce, dismissToastOn, revealCell, showError, showToast, useInterface } from "./interface";
import { blankNotebook, currentNotebook, edit, editCell, newId } from "./notebook";

export const FIRST_LESSON = "brain-waves.scalebook.json";

/** Does the slow part of opening a notebook, and gives the step that puts it on the page. */
export type Opener = () => Promise<() => void>;

const LOADING = "loading a table";

let latestRequest = 0;

interface Showing {
  /** It takes the present entry of the browser's history, and not a new one. */
  isInPlace?: boolean;
}

function show(begin: () => void, { isInPlace }: Showing = {}): void {
  latestRequest++;
  useInterface.setState({
    toasts: [],
    selectedId: undefined,
    reveal: undefined,
    historyColumn: undefined,
    earlierWork: undefined,
  });
  // Another notebook may use the same cell ids.
  resetChartFoci();
  if (isInPlace) begin();
  else inNewEntry(begin);
  document.querySelector("main")?.scrollTo(0, 0);
}

/** Of two notebooks on their way, the one asked for last is shown. A refusal leaves the open one as it is. */
export async function openWith(opener: Opener, showing?: Showing): Promise<void> {
  const request = ++latestRequest;
  try {
    const begin = await opener();
    if (request === latestRequest) show(begin, showing);
  } catch (error) {
    showError(toProblem(error).message);
  }
}

/** Keys from outside are replaced, so that they can never name or overwrite a file that is stored here. */
export function beginImported({ notebook: original, files }: Bundle, origin: Origin): void {
  const notebook = structuredClone(original);
  const rekeyed = new Map<string, Blob>();
  for (const source of fileSourcesOf(notebook)) {
    const blob = files.get(source.key);
    source.key = newId();
    if (blob) rekeyed.set(source.key, blob);
  }
  beginNew({ notebook, files: rekeyed }, origin);
}

export function newNotebook(): void {
  show(() => beginNew({ notebook: blankNotebook(), files: new Map() }));
}

async function readNotebookFile(name: string, blob: Blob): Promise<Bundle> {
  const { value, problem } = await whileBusy(`Opening ${name}`, (engine) => engine.openNotebook(name, blob));
  if (problem) throw new UserError(problem.message);
  return value;
}

/** A database that is stuck must not hold up a lesson or a link. */
const LOOK_FOR_WORK_MS = 3000;

/** Earlier work on the same lesson or link, if there is any, and otherwise `beginFresh`. */
export async function orEarlierWork(
  origin: Origin,
  original: Notebook,
  beginFresh: () => void,
): Promise<() => void> {
  flush();
  const isStuck = new Promise((resolve) => setTimeout(resolve, LOOK_FOR_WORK_MS, false));
  const isAnyStored =
    heldDrafts().length > 0 || (await Promise.race([hasRecords().catch(() => false), isStuck]));
  if (!isAnyStored) return beginFresh;
  return (await import("../storage/reopen")).preferEarlierWork(origin, original, beginFresh);
}

export function lessonOpener(name: string, { offersEarlierWork = false } = {}): Opener {
  return async () => {
    const stem = name.replace(/\.scalebook\.json$/, "");
    const unknown = new UserError(`There is no lesson ${quoted(stem)}. Choose one under Lessons.`);
    // The name can come from a link, which must not choose a path.
    if (!/^[\w-]+$/.test(stem)) throw unknown;
    const response = await fetch(`samples/${name}`).catch(() => undefined);
    if (response?.status === 404) throw unknown;
    if (!response?.ok)
      throw new UserError(
        `The lesson ${quoted(stem)} could not be fetched. Check the connection and try again.`,
      );
    const bundle = await readNotebookFile(name, await response.blob());
    const cells = bundle.notebook.cells.flatMap((cell): Cell[] =>
      cell.kind === "note"
        ? [{ kind: "note", id: cell.id, text: "" }]
        : cellKindOf(cell).givesTable || cell.kind === "live"
          ? [cell]
          : [],
    );
    const notebook = { ...bundle.notebook, lesson: { name: stem, cells } };
    const origin = originNow("lesson", stem);
    const begin = (): void => beginLesson({ ...bundle, notebook }, name, origin);
    return offersEarlierWork ? orEarlierWork(origin, notebook, begin) : begin;
  };
}

/** `name` is a file in `public/samples`. */
export function openLesson(name: string): Promise<void> {
  return openWith(lessonOpener(name, { offersEarlierWork: true }));
}

/** Gives nothing for a notebook that has been deleted. */
export async function prepareStored(id: string): Promise<(() => void) | undefined> {
  flush();
  const stored = await readStored(id).catch((error) => {
    const way =
      error instanceof UserError ? " It is left as it was: download it under Open, in Your notebooks." : "";
    throw new UserError(describeFailure(error) + way);
  });
  return stored && (() => beginStored(stored));
}

export function openStored(id: string): Promise<void> {
  return openWith(async () => {
    const begin = await prepareStored(id);
    if (!begin) throw new UserError("That notebook has been deleted in another tab.");
    return begin;
  });
}

let startUp: Promise<void> | undefined;

/** Files that arrive meanwhile wait for it, so that the first notebook cannot replace them. */
export async function openAtStartUp(opener: Opener): Promise<void> {
  await (startUp = openWith(opener, { isInPlace: true }));
  startUp = undefined;
}

function titleFor({ name }: DataSource): string {
  return name.replace(/(\.\w+){1,2}$/, "");
}

/** A title that only named the old table follows the new one. One that the user wrote stays. */
function replaceData(data: DataCell): void {
  edit((notebook) => {
    const old = dataCellOf(notebook)!;
    const isAutomatic = !notebook.title || (old.source && notebook.title === titleFor(old.source));
    return {
      ...notebook,
      title: isAutomatic ? data.source && titleFor(data.source) : notebook.title,
      cells: notebook.cells.map((cell) => (cell === old ? data : cell)),
    };
  });
}

function startAfresh(data: DataCell & { source: DataSource }, files: Bundle["files"]): void {
  const title = titleFor(data.source);
  show(() =>
    beginNew({
      notebook: {
        ...blankNotebook(),
        title,
        cells: [{ ...data, id: newId(), test: undefined, roles: undefined }],
      },
      files,
    }),
  );
}

/** The name of a second table that belongs with the old table and not with this one. */
async function strayTestTable(
  data: DataCell & { source: DataSource },
  files: Bundle["files"],
): Promise<string | undefined> {
  if (data.test?.kind !== "table") return undefined;
  const { name } = data.test.source;
  const { value, problem } = await whileBusy(`Reading ${name}`, (engine) => engine.tryData(data, files, []));
  // Only a refusal has a list of fixes. A read that was stopped says nothing about the file.
  const isStray = problem ? problem.fixes !== undefined : !value.secondTableFits;
  return isStray ? name : undefined;
}

/**
 * The table is read first, so a file that cannot be read leaves the notebook as it was.
 * With `isApart` it gets a notebook of its own.
 */
export async function loadData(source: DataSource, chosen?: ImportOptions, isApart = false): Promise<void> {
  const [before, id] = [isApart ? blankNotebook() : currentNotebook(), openId()];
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
  // The refusal of an earlier file would hide this one's rows, and its fix would bring that file back.
  dismissToastOn(LOADING);
  const { value, problem } = await whileBusy(`Reading ${source.name}`, (engine) =>
    engine.tryData(
      alone,
      files,
      stageCellsOf(before).filter((cell) => !isBlank(cell)),
    ),
  );
  if (problem) {
    const fix = problem.fixes?.find(({ importOptions }) => importOptions);
    const action = fix && {
      label: fix.label,
      run: () => void loadData(source, { ...options, ...fix.importOptions }, isApart),
    };
    return void showToast({
      message: problem.message,
      isError: problem.message !== STOPPED,
      topic: LOADING,
      action,
    });
  }

  const stray = wasAwaited ? undefined : await strayTestTable(data, files);

  // A notebook that was opened while the table was being read is not the one it was meant for.
  if (isApart || id !== openId() || (!value.suits && isUntouched() && old.source)) {
    startAfresh(data, files);
  } else {
    const asideId = setAsideBefore(old.source, source);
    replaceData(stray === undefined ? data : alone);
    revealCell(old.id);
    if (stray !== undefined)
      showToast({ message: `${stray} does not match ${source.name}, so it no longer gives the test rows.` });
    if (!value.suits) {
      const moveOut = (): void => {
        replaceData(old);
        startAfresh(data, files);
        // The old notebook has its table back, so the copy only repeats it.
        if (asideId) deleteStored(asideId).catch(() => undefined);
      };
      showToast({
        message: `The stages were kept, but some do not find their columns in ${source.name}.`,
        action: { label: "Start a new notebook with it", run: moveOut },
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

/** The stages whose other table is a file of this name that the notebook does not hold. */
function stagesAwaiting(name: string): StageCell[] {
  const { files } = bundleOf(currentNotebook());
  return stageCellsOf(currentNotebook()).filter(
    ({ source }) => source?.kind === "file" && source.name === name && !files.has(source.key),
  );
}

export async function isNotebook(file: File): Promise<boolean> {
  if (/\.scalebook( ?\(\d+\))?\.json$/i.test(file.name)) return true;
  const start = await file
    .slice(0, 2000)
    .text()
    .catch(() => "");
  return /^\s*\{/.test(start) && /"format"\s*:\s*"scalebook"/.test(start);
}

/** Takes a table or a notebook, whichever the file is. */
export async function openFile(file: File, options?: ImportOptions): Promise<void> {
  const isEarly = startUp !== undefined;
  await startUp;
  if (await isNotebook(file)) {
    return openWith(async () => {
      const bundle = await readNotebookFile(file.name, file);
      return () => beginImported(bundle, originNow("file", file.name));
    });
  }
  // The user had not seen the restored notebook yet, so its table is not what they meant to replace.
  const isApart = isEarly && !isUntouched();
  const awaiting = isApart ? [] : stagesAwaiting(file.name);
  if (!isApart && awaiting.length === 0 && isAwaitedTestTable(file.name))
    return chooseSecondTable(dataCellOf(currentNotebook())!, file);
  const key = newId();
  keepFile(key, file);
  const source = { kind: "file", name: file.name, key } as const;
  if (awaiting.length === 0) return loadData(source, options, isApart);
  for (const cell of awaiting) editCell(cell, { source });
  revealCell(awaiting[0].id);
  announce(`${file.name} loaded.`);
}
