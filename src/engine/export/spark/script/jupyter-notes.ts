import {
  cellIdOf,
  describeFigure,
  type Figure,
  figuresIn,
  parseFigure,
  replaceFigures,
} from "../../../notebook/figures";
import { pictureKeysIn, pictureOf } from "../../../notebook/note-pictures";
import type { NoteCell } from "../../../notebook/schema";
import { UserError } from "../../../problems";
import { quote } from "../../../quotes/quote";
import { modelScores } from "../../../quotes/scores";
import { unwatchedTask } from "../../../task";
import type { SparkInput } from "../pipeline-plan";

async function valueOf(
  figure: Figure,
  note: NoteCell,
  { notebook: { cells }, loaded, fitted }: SparkInput,
): Promise<string | undefined> {
  const id = cellIdOf(figure) ?? note.id;
  const ids = cells.slice(0, cells.findIndex((cell) => cell.id === id) + 1).map((cell) => cell.id);
  if (!fitted || ids.length === 0) return undefined;
  const last = fitted.runs.findLast(({ cellId }) => ids.includes(cellId));
  const run = last?.cellId === id ? last : undefined;
  try {
    const scores = run && figure.name === "score" ? await modelScores(run, unwatchedTask) : [];
    return quote(figure, { table: last?.output ?? loaded.table, run, scores });
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** A figure becomes its present value, or its description if the exported pipeline does not give it. */
export async function noteText(note: NoteCell, input: SparkInput): Promise<string> {
  const values = new Map<string, string>();
  for (const source of figuresIn(note.text)) {
    const figure = parseFigure(source);
    if (!figure) continue;
    const value = (await valueOf(figure, note, input)) ?? `(${describeFigure(figure)})`;
    // A value from the table stays text.
    values.set(source, value.replace(/[\\`*_[\]<>$|]/g, "\\$&"));
  }
  return replaceFigures(note.text, (source) => values.get(source) ?? source);
}

/** https://nbformat.readthedocs.io/en/latest/format_description.html#cell-attachments */
export function noteAttachments(note: NoteCell): object | undefined {
  const entries = pictureKeysIn(note.text).flatMap((key) => {
    const picture = pictureOf(note, key);
    return picture ? [[key, { [picture.type]: picture.base64 }]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
