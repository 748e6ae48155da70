import { type RawParams, UnsuitableColumns, UserError } from "../../problems";
import type { ColumnType } from "../../table/column";
import type { Field, Schema } from "../../table/schema";
import { freeName, type Table } from "../../table/table";
import { countOf } from "../../wording";
import { type Param, param } from "./params";

export interface SingleForm {
  inputCol: string;
  outputCol: string | undefined;
}

/** Spark's two ways to name columns: `inputCol` and `outputCol`, or `inputCols` and `outputCols`. */
export interface BothForms {
  inputCol: string | undefined;
  outputCol: string | undefined;
  inputCols: string[] | undefined;
  outputCols: string[] | undefined;
}

type Declared<Values> = { [Name in keyof Values]: Param<Values[Name]> };

export interface ColumnPair {
  input: string;
  output: string;
}

const outputHelp = "Left out, the input's name with an ending.";

export function singleForm(...accepts: ColumnType[]): Declared<SingleForm> {
  return {
    inputCol: param.column({ label: "Column", help: "The column to read.", accepts }),
    outputCol: param.optional(param.name({ label: "New column", help: `The column to add. ${outputHelp}` })),
  };
}

/** The form shows both as one picker, and uses the form that accepts the chosen columns. */
export function bothForms(single: ColumnType[], multiple: ColumnType[] = single): Declared<BothForms> {
  const { inputCol, outputCol } = singleForm(...single);
  return {
    inputCol: param.optional(inputCol),
    inputCols: param.optional(
      param.columns({ label: "Columns", help: "The columns to read.", accepts: multiple }),
    ),
    outputCol: { ...outputCol, shownWhen: { param: "inputCol" } },
    outputCols: param.perColumn(
      param.name({ label: "New columns", help: `One for each input. ${outputHelp}`, advanced: true }),
      { single: "outputCol" },
    ),
  };
}

/** Each input with its output, in either form. An unnamed output is the input's name plus `suffix`. */
export function columnPairs(params: Partial<BothForms>, suffix: string): ColumnPair[] {
  const { inputCol, outputCol, inputCols, outputCols } = params;
  if (inputCol !== undefined && inputCols !== undefined) {
    throw new UserError("Both inputCol and inputCols are set. Keep one of them.");
  }
  if (inputCol !== undefined) {
    if (outputCols) throw new UserError("outputCols goes with inputCols. With inputCol, use outputCol.");
    return [{ input: inputCol, output: outputCol ?? inputCol + suffix }];
  }
  if (!inputCols?.length)
    throw new UnsuitableColumns("No column is chosen. Choose at least one (inputCol or inputCols).");
  if (outputCol !== undefined)
    throw new UserError("outputCol goes with inputCol. With inputCols, use outputCols.");
  assertOnePerColumn("outputCols", outputCols, inputCols);
  return inputCols.map((input, at) => ({ input, output: outputCols?.[at] ?? input + suffix }));
}

export function assertOnePerColumn(
  name: string,
  list: readonly unknown[] | undefined,
  inputCols: readonly string[],
): void {
  if (!list || list.length === inputCols.length) return;
  throw new UserError(
    `${name} has ${countOf(list.length, "entry", "entries")} for ${countOf(inputCols.length, "column")}. Give one for each.`,
  );
}

/** The outputs' fields: of `type`, or else of the same type as each input. */
export function pairFields(pairs: readonly ColumnPair[], input: Schema, type?: ColumnType): Field[] {
  const types = new Map(type ? [] : input.fields.map((field) => [field.name, field.type]));
  return pairs.map((pair) => ({
    name: pair.output,
    type: type ?? types.get(pair.input) ?? "number",
    sources: [pair.input],
  }));
}

/** A suggestion in the one-column form, with an output name that is free. */
export function suggestSingle(
  table: Table,
  input: { name: string } | undefined,
  output: string,
): RawParams | undefined {
  return input && { inputCol: input.name, outputCol: freeName(table, output) };
}

/** A suggestion in the many-column form. Outputs are named only if the usual names are taken. */
export function suggestMultiple(
  table: Table,
  inputs: readonly { name: string }[],
  suffix: string,
): RawParams | undefined {
  if (inputs.length === 0) return undefined;
  const inputCols = inputs.map((input) => input.name);
  const outputCols = inputCols.map((name) => freeName(table, name + suffix));
  return outputCols.every((name, at) => name === inputCols[at] + suffix)
    ? { inputCols }
    : { inputCols, outputCols };
}
