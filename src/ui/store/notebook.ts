import { temporal } from "zundo";
import { create } from "zustand";
import { withAnswersOf } from "../../cells/question/question";
import { type Cell, type Notebook, NOTEBOOK_VERSION } from "../../engine/notebook/schema";

/** Not `randomUUID`, which a page served over plain HTTP does not have. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

export function blankNotebook(): Notebook {
  return { format: "scalebook", version: NOTEBOOK_VERSION, cells: [{ kind: "data", id: "data" }] };
}

/** The document, and never a table. It always has a data cell, in front of every stage and chart. */
export const useNotebook = create(temporal(() => ({ notebook: blankNotebook() }), { limit: 200 }));

export function currentNotebook(): Notebook {
  return useNotebook.getState().notebook;
}

export interface EditOptions {
  /** Edits with the same key in quick succession, such as a slider's, make one undo step. */
  merge?: string;
  /** For changes of view alone, such as folding a cell. */
  skipUndo?: boolean;
}

const MERGE_WITHIN_MS = 1000;
let lastEdit: { merge?: string; time: number; result?: Notebook } = { time: 0 };

export function edit(change: (notebook: Notebook) => Notebook, { merge, skipUndo }: EditOptions = {}): void {
  const before = currentNotebook();
  const notebook = change(before);
  if (notebook === before) return;
  const time = performance.now();
  const continues =
    merge !== undefined &&
    merge === lastEdit.merge &&
    lastEdit.result === before &&
    time - lastEdit.time < MERGE_WITHIN_MS;
  lastEdit = { merge, time, result: notebook };
  const history = useNotebook.temporal.getState();
  if (skipUndo || continues) history.pause();
  useNotebook.setState({ notebook });
  history.resume();
}

export function editCells(change: (cells: Cell[]) => Cell[], options?: EditOptions): void {
  edit((notebook) => {
    const cells = change(notebook.cells);
    return cells === notebook.cells ? notebook : { ...notebook, cells };
  }, options);
}

/** `change` gets the cell as it is now, which may be newer than the one that was rendered. */
export function editCell<C extends Cell>(
  { id }: C,
  change: Partial<C> | ((cell: C) => Partial<C>),
  options?: EditOptions,
): void {
  const changed = (cell: C): C => ({ ...cell, ...(typeof change === "function" ? change(cell) : change) });
  editCells((cells) => cells.map((cell) => (cell.id === id ? changed(cell as C) : cell)), options);
}

/** Answers are outside the history: undoing a stage loses none, and a prediction cannot be taken back. */
function keepingAnswers(travel: () => void): void {
  const before = currentNotebook();
  travel();
  edit((notebook) => withAnswersOf(notebook, before), { skipUndo: true });
}

export function undo(): void {
  keepingAnswers(useNotebook.temporal.getState().undo);
}

export function redo(): void {
  keepingAnswers(useNotebook.temporal.getState().redo);
}
