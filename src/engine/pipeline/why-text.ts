import { looksLikeDate } from "../io/cells/dates";
import { numberWithUnit, spelledNumber } from "../io/cells/numbers";
import { Texts } from "../io/cells/texts";
import type { Problem } from "../problems";
import type { TextColumn } from "../table/column";
import type { Schema } from "../table/schema";
import { findColumn, type Table } from "../table/table";
import { quoted } from "../wording";
import { WrongType } from "./plan";

type Wanted = "number" | "date";

/** A column is read with one decimal mark, so the mark that fits more rows decides which cells do not. */
function misfitsOf(texts: Texts, type: Wanted): number[] {
  if (type === "date") return texts.present.filter((code) => !looksLikeDate(texts.at(code)));
  const [point, comma] = ([".", ","] as const).map((mark) =>
    texts.present.filter((code) => !spelledNumber(texts.at(code), mark)),
  );
  return texts.rowCountOf(comma) < texts.rowCountOf(point) ? comma : point;
}

function diagnose(column: TextColumn, type: Wanted): Problem {
  const texts = new Texts(column, true);
  const misfits = misfitsOf(texts, type);
  const fix = (ending: string): Problem["fixes"] => [
    { label: `Read ${quoted(column.name)} as ${type}s${ending}`, readAs: { column: column.name, type } },
  ];
  if (misfits.length === 0) {
    const example = texts.present.length > 0 ? `, such as ${texts.describe(texts.present.slice(0, 1))},` : "";
    return { message: `Its cells${example} were kept as text. Read the column as ${type}s.`, fixes: fix("") };
  }
  const cause = `${texts.describe(misfits)} ${misfits.length > 1 ? `are not ${type}s` : `is not a ${type}`}.`;
  const hasUnit = (code: number): boolean =>
    type === "number" &&
    (numberWithUnit(texts.at(code), ".") ?? numberWithUnit(texts.at(code), ",")) !== undefined;
  if (misfits.every(hasUnit)) {
    return {
      message: `${cause} Read the column as numbers without the letters.`,
      fixes: fix(", without the letters"),
    };
  }
  if (misfits.length === texts.present.length)
    return { message: `${cause} Choose another column, or convert it first.` };
  return {
    message: `${cause} Correct the file, or read the column as ${type}s with those cells missing.`,
    fixes: fix(", with those cells missing"),
  };
}

/** The pipeline is checked again at every edit, and a column may have a million distinct texts. */
const diagnoses = new WeakMap<TextColumn, Partial<Record<Wanted, Problem>>>();

/** When a stage refuses a text column of the data cell's `table`: the cells that made it text, and the way out. */
export function explainText(error: unknown, input: Schema, table: Table | undefined): Problem | undefined {
  if (!(error instanceof WrongType) || !table) return undefined;
  const { name, accepts } = error.column;
  const column = findColumn(table, name);
  const field = input.fields.find((other) => other.name === name);
  const type = (["number", "date"] as const).find((wanted) => accepts.includes(wanted));
  if (!type || column?.type !== "text" || field?.type !== "text" || field.sources || field.replaced)
    return undefined;
  const known = diagnoses.get(column) ?? {};
  diagnoses.set(column, known);
  const { message, fixes } = (known[type] ??= diagnose(column, type));
  return { message: `${error.mismatch} ${message}`, fixes, aboutColumns: true };
}
