import type { OutputFormat } from "../io/write";
import { spreadVectors } from "../io/write/spread";
import { lineageOf } from "../pipeline/makers";
import { UserError } from "../problems";
import { type Column, relabelled } from "../table/column";
import { roleOf } from "../table/roles";
import { findColumn, getColumn, type Table } from "../table/table";
import { finalFeatures } from "./final-features";
import { slotNamer } from "./slot-names";
import type { FittedPipeline } from "../pipeline/pipeline";

function flattened(table: Table, columns: readonly Column[], { output, runs }: FittedPipeline): Table {
  const namers = new Map(
    columns.flatMap(({ name, type }) =>
      type === "vector" ? [[name, slotNamer(getColumn(output, name, "vector"), runs)] as const] : [],
    ),
  );
  return spreadVectors({ ...table, columns }, (column, slot) => namers.get(column.name)!(slot));
}

function asNumbers(column: Column): Column {
  if (column.type !== "boolean") return column;
  const values = Float64Array.from(column.values, (value) => (value < 0 ? NaN : value));
  return { type: "number", name: column.name, values };
}

/**
 * The ids, the target and the final features of `table`, with a number column for each feature. The features are
 * chosen in `fitted`, so that every table that the pipeline is applied to gives the same ones.
 */
export function featureTable(table: Table, fitted: FittedPipeline, format: OutputFormat): Table {
  const features = finalFeatures(fitted).map(({ name }) => asNumbers(getColumn(table, name)));
  if (features.length === 0)
    throw new UserError(
      "No feature is in numbers yet. Prepare the table for a model, or write every column.",
    );
  const withRole = (role: string): Column[] =>
    fitted.output.columns.flatMap((column) =>
      roleOf(fitted.output, column) === role && column.type !== "vector"
        ? (findColumn(table, column.name) ?? [])
        : [],
    );
  if (format !== "libsvm")
    return flattened(table, [...withRole("id"), ...withRole("target"), ...features], fitted);
  // That format has a place for one label and none for an id.
  const label = withRole("target")
    .map(asNumbers)
    .findLast(({ type }) => type === "number");
  const columns = [...(label ? [relabelled(label, { name: "label" })] : []), ...features];
  return features.length === 1 ? { ...table, columns } : flattened(table, columns, fitted);
}

/** Every column, with vectors spread. An assembled vector is left out while the table has all that it copies. */
export function flatTable(table: Table, fitted: FittedPipeline): Table {
  const isCopy = ({ name }: Column): boolean => {
    const maker = lineageOf(fitted.runs, name).steps.at(-1);
    return maker?.stage.id === "VectorAssembler" && maker.read.every((part) => findColumn(table, part.name));
  };
  return flattened(
    table,
    table.columns.filter((column) => column.type !== "vector" || !isCopy(column)),
    fitted,
  );
}
