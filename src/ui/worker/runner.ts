import { cellKindOf, isComputed } from "../../cells/kinds";
import type { Cell } from "../../engine/notebook/schema";
import type { EngineListener } from "../../cells/reports";
import { afterFirstChart, runEnded } from "../common/after-first-chart";
import { bundleOf } from "../store/files";
import { showError } from "../store/interface";
import { offerReload } from "../store/missing-part";
import { currentNotebook, useNotebook } from "../store/notebook";
import { useResults } from "../store/results";
import { ask, connect } from "./client";

/** How long Stop waits for the worker to notice, before replacing it. */
const STOP_GRACE_MS = 250;
/** The same for an edit, which can afford to wait longer than reloading the table would take. */
const EDIT_GRACE_MS = 5000;
const MOST_CRASHES = 3;

let runId = 0;
let submitted: Cell[] = [];
let limitTimer: ReturnType<typeof setTimeout> | undefined;
let graceTimer: ReturnType<typeof setTimeout> | undefined;
let crashes = 0;

function computesAlike(a: Cell, b: Cell | undefined): boolean {
  return (
    b !== undefined &&
    Object.keys({ ...a, ...b }).every((key) => cellKindOf(a).viewKeys.includes(key) || a[key] === b[key])
  );
}

function heardFromWorker(): void {
  clearTimeout(graceTimer);
  graceTimer = undefined;
}

function halt(cellId: string | undefined, message: string): void {
  if (cellId !== undefined)
    useResults.setState(({ halted }) => ({ halted: new Map([...halted, [cellId, { message }]]) }));
}

function runningCellId(): string | undefined {
  const { stale } = useResults.getState();
  return submitted.find((cell) => stale.has(cell.id))?.id;
}

const listener: EngineListener = {
  // A worker that replaces another starts with fewer than the page knows.
  stagesLoaded: (stages) =>
    useResults.setState((known) => (stages.length > known.stages.length ? { stages } : {})),
  report(forRun, report) {
    heardFromWorker();
    if (forRun !== runId) return;
    useResults.setState(({ reports, stale }) => {
      const old = reports.get(report.cellId);
      const isSame = report.status === "done" && old?.status === "done" && old.revision === report.revision;
      const stillStale = new Set(stale);
      stillStale.delete(report.cellId);
      return {
        reports: isSame ? reports : new Map(reports).set(report.cellId, report),
        stale: stillStale,
        progress: undefined,
      };
    });
  },
  progress(forRun, cellId, fraction) {
    heardFromWorker();
    if (forRun === runId) useResults.setState({ progress: { cellId, fraction } });
  },
  firstRows: (first) =>
    useResults.setState(({ activity }) => (activity ? { firstRows: { ...first, title: activity } } : {})),
  limitBegan(cellId, milliseconds, message) {
    const culprit = submitted.find((cell) => cell.id === cellId);
    const forRun = runId;
    limitTimer = setTimeout(() => {
      // The user may have fixed the cell while the worker was stuck.
      if (
        culprit &&
        (forRun === runId ||
          computesAlike(
            culprit,
            submitted.find((cell) => cell.id === cellId),
          ))
      )
        halt(cellId, message);
      restart();
    }, milliseconds);
  },
  limitEnded: () => clearTimeout(limitTimer),
  partMissing: offerReload,
};

/** Runs the notebook. Results from `from` on count as stale until the worker reports them again. */
function submit(from: number): void {
  const ids = new Set(submitted.map((cell) => cell.id));
  useResults.setState(({ reports, stale }) => ({
    reports: new Map([...reports].filter(([id]) => ids.has(id))),
    stale: new Set(submitted.filter((cell, at) => at >= from || stale.has(cell.id)).map((cell) => cell.id)),
  }));
  const request = {
    runId: ++runId,
    ...bundleOf(currentNotebook()),
    halted: new Map(useResults.getState().halted),
  };
  void ask((engine) => engine.run(request)).then(({ problem }) => {
    if (request.runId !== runId) return;
    if (problem) recover();
    else runEnded();
  });
}

function restart(): void {
  clearTimeout(limitTimer);
  heardFromWorker();
  connect(listener, recover);
  submit(0);
}

function recover(): void {
  if (++crashes > MOST_CRASHES) {
    return showError(
      "The engine keeps stopping. Your notebook is not damaged: reload the page to try again.",
    );
  }
  setTimeout(() => crashes--, 60_000);
  // One crash may be bad luck, so the cell is blamed only for a second.
  if (crashes > 1)
    halt(
      runningCellId(),
      "The engine stopped while running this, perhaps for lack of memory. Try fewer rows or columns.",
    );
  restart();
}

function followNotebook(): void {
  const cells = currentNotebook().cells.filter(isComputed);
  const changed = cells.findIndex((cell, at) => !computesAlike(cell, submitted[at]));
  if (changed < 0 && cells.length === submitted.length) return;
  const from = changed < 0 ? cells.length : changed;
  const untouched = new Set(cells.slice(0, from).map((cell) => cell.id));
  if (runningCellId() !== undefined && useResults.getState().stages.length > 0)
    graceTimer ??= setTimeout(restart, EDIT_GRACE_MS);
  useResults.setState(({ halted }) => ({ halted: new Map([...halted].filter(([id]) => untouched.has(id))) }));
  submitted = cells;
  submit(from);
}

export function startRunner(): void {
  connect(listener, recover);
  void afterFirstChart.then(() => ask((engine) => engine.loadAllStages()));
  useNotebook.subscribe(followNotebook);
  followNotebook();
}

export function stopWork(): void {
  halt(runningCellId(), "You stopped this before it finished.");
  // Without shared memory, a worker that is deep in a loop can only be replaced.
  const replace = setTimeout(restart, STOP_GRACE_MS);
  void ask((engine) => engine.stopViews()).then(() => clearTimeout(replace));
  submit(submitted.length);
}

export function runAgain(cellId: string): void {
  useResults.setState(({ halted }) => ({ halted: new Map([...halted].filter(([id]) => id !== cellId)) }));
  submit(submitted.findIndex((cell) => cell.id === cellId));
}
