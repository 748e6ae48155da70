import { cellName, isComputed } from "../../cells/kinds";
import { isPrediction } from "../../cells/question/question";
import type { Cell, NoteCell } from "../../engine/notebook/schema";

export interface Slide {
  key: string;
  /** A result, a question, or a note in a notebook that has no result. */
  cell: Cell;
  /** The note that talks about the cell. */
  note?: NoteCell;
}

const ANNOUNCES = /^\W*(first,|next\b|then\b|now (we|let)\b|let['’]s\b|let us\b|step \d)/i;
const POINTS_DOWN = /\b(chart|table|picture|plot|stage|cell|result)s? below\b|:\s*$/i;

/** The results that follow `at` before the next note or question. */
function resultsAfter(cells: readonly Cell[], at: number): Cell[] {
  const start = cells.findIndex((cell, place) => place > at && isComputed(cell));
  if (start < 0) return [];
  const end = cells.findIndex((cell, place) => place > start && !isComputed(cell));
  return cells.slice(start, end < 0 ? undefined : end);
}

function names(text: string, cell: Cell): boolean {
  return cell.kind === "stage" && text.split(/\W+/).includes(cellName(cell));
}

/** Whether a note is about what comes next, judged by its heading and its first sentence. */
function introduces({ text }: NoteCell, before: Cell, after: Cell[]): boolean {
  const [, heading = "", body] = /^(#+ .*)?\s*([^]*)$/.exec(text.trim())!;
  const [sentence] = body.split(/[.?!]\s|\n\n/);
  const isNamed = (cell: Cell): boolean => names(`${heading} ${sentence}`, cell);
  if (isNamed(before)) return false;
  return (
    !body || after.some(isNamed) || ANNOUNCES.test(heading) || ANNOUNCES.test(body) || POINTS_DOWN.test(text)
  );
}

/** A note comments on the result before it, unless there is none or it introduces the one after it. */
function subjectOf(note: NoteCell, cells: readonly Cell[]): Cell | undefined {
  const at = cells.indexOf(note);
  const before = cells.slice(0, at).findLast(isComputed);
  const after = resultsAfter(cells, at);
  if (!before || after.length === 0) return before ?? after[0];
  const previous = cells[at - 1];
  const followsPrediction = previous.kind === "question" && isPrediction(previous);
  return followsPrediction || introduces(note, before, after) ? after[0] : before;
}

/** For a stage with no note of its own: a note at most two cells away that names it, the later one first. */
function noteNaming(cells: readonly Cell[], at: number): NoteCell | undefined {
  const isText = (cell: Cell): boolean => !isComputed(cell);
  return [cells.slice(at, at + 3).find(isText), cells.slice(Math.max(0, at - 2), at).findLast(isText)].find(
    (cell): cell is NoteCell => cell?.kind === "note" && names(cell.text, cells[at]),
  );
}

/** The slides in the notebook's order. A result with several notes is shown once with each. */
export function slidesOf(notebookCells: readonly Cell[]): Slide[] {
  const written = notebookCells.filter((cell) => cell.kind !== "note" || cell.text.trim());
  const cells = written.length > 0 ? written : notebookCells;
  const slides: Slide[] = [];
  let introduction: NoteCell | undefined;
  for (const [at, cell] of cells.entries()) {
    const last = slides.at(-1);
    if (cell.kind !== "note") {
      // An introduction stays for the results under it. The data's stays only for charts of the data.
      const leavesData =
        cell.kind !== "data" &&
        cell.kind !== "chart" &&
        slides.some((slide) => slide.cell.kind === "data" && slide.note === introduction);
      if (cell.kind === "question" || leavesData) introduction = undefined;
      if (last?.cell !== cell)
        slides.push({ key: cell.id, cell, note: introduction ?? noteNaming(cells, at) });
      continue;
    }
    const subject = subjectOf(cell, cells);
    // The first note on the result that was just shown joins its slide.
    if (subject && last?.key === subject.id) slides.pop();
    slides.push(subject ? { key: cell.id, cell: subject, note: cell } : { key: cell.id, cell });
    introduction = subject && cells.indexOf(subject) > at ? cell : undefined;
  }
  return slides;
}
