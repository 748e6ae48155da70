import type { StageCell } from "../notebook/schema";
import { type Problem, toProblem, UserError } from "../problems";
import type { Field, Schema } from "../table/schema";
import type { Table } from "../table/table";
import { quoted } from "../wording";
import { planCell } from "./plan";
import { explainText } from "./why-text";

export interface CheckedCell {
  input: Schema;
  output: Schema;
  problem?: Problem;
}

const UNKNOWN: Schema = { fields: [], open: true };

/** The schema after a cell, with the columns that it lacks taken on trust. */
function hopedOutput(cell: StageCell, input: Schema): Schema {
  const open = { ...input, open: true };
  try {
    return planCell(cell, open).output;
  } catch (error) {
    if (error instanceof UserError) return open;
    throw error;
  }
}

function makes(cell: StageCell, column: string): boolean {
  return hopedOutput(cell, UNKNOWN).fields.some((field) => field.name === column && !field.replaced);
}

/** A scaled column is a number or a vector as its source is, so with an unknown source "number" is a guess. */
function withoutGuesses(output: Schema, input: Schema): Schema {
  if (!output.open) return output;
  const known = new Set(input.fields.map((field) => field.name));
  const isGuess = ({ name, type, sources = [], replaced }: Field): boolean =>
    type === "number" &&
    !known.has(name) &&
    (replaced !== undefined || sources.some((source) => !known.has(source)));
  return { ...output, fields: output.fields.filter((field) => !isGuess(field)) };
}

/** Says where a missing column went, when another cell is the reason. */
export function explainFailure(error: unknown, cell: StageCell, cells: readonly StageCell[]): Problem {
  const column = error instanceof UserError ? error.lacks : undefined;
  if (column === undefined) return toProblem(error);
  const maker = cells.find((other) => other !== cell && makes(other, column));
  const lacks = `This stage lacks the column ${quoted(column)}`;
  if (maker && cells.indexOf(maker) > cells.indexOf(cell)) {
    return {
      message: `${lacks}: ${maker.stage} makes it, but comes later. Move this stage after it.`,
      fixes: [{ label: `Move after ${maker.stage}`, moveAfter: maker.id }],
    };
  }
  if (!maker?.off) return { ...toProblem(error), lacks: column };
  return {
    message: `${lacks}: ${maker.stage} makes it, but is switched off.`,
    fixes: [{ label: `Switch ${maker.stage} on`, switchOn: maker.id }],
  };
}

/** With the loaded `table`, a refusal of a text column names its cells. */
export function checkCell(
  cell: StageCell,
  input: Schema,
  cells: readonly StageCell[],
  table?: Table,
): CheckedCell {
  if (cell.off) return { input, output: input };
  try {
    return { input, output: withoutGuesses(planCell(cell, input).output, input) };
  } catch (error) {
    // Later cells are not blamed for columns that this one might have made.
    const output = withoutGuesses({ ...hopedOutput(cell, input), open: true }, input);
    return { input, output, problem: explainText(error, input, table) ?? explainFailure(error, cell, cells) };
  }
}

/** Follows the schema through every cell without running any, so that all mistakes show at once. */
export function checkPipeline(schema: Schema, cells: readonly StageCell[], table?: Table): CheckedCell[] {
  const checked: CheckedCell[] = [];
  for (const cell of cells) checked.push(checkCell(cell, checked.at(-1)?.output ?? schema, cells, table));
  return checked;
}
