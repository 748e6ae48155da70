import { getColumn } from "../../../table/table";
import { slotName } from "../../../table/vector";
import { quoted } from "../../../wording";
import type { Exporter, Lowering } from "../lowering";
import { addDeclared } from "./declared";
import { addFromSlots, addSizeHint, slotsSql } from "./feature-curves";

/** What their slots stand for depends on the data that they are fitted on. */
const SLOT_CHOOSERS = /^(CountVectorizer|OneHotEncoder|\w+Selector)$/;

const READS_CATEGORIES = /^(OneHotEncoder|IndexToString|Interaction)$/;

function noticeFixedSlots(cell: Lowering): void {
  const chooser = cell.program.cells.findLast(({ id, estimator }) => estimator && SLOT_CHOOSERS.test(id));
  if (!chooser) return;
  cell.notice(
    "info",
    `It takes slots by their place in the notebook. On other data ${chooser.id} may arrange its slots differently; pin it to prevent that.`,
  );
}

function exportVectorToColumns(cell: Lowering): void {
  const { inputCol, outputCols } = cell.params<{ inputCol: string; outputCols?: string[] }>();
  const { names } = cell;
  const outputs = outputCols ?? cell.run.added.map(({ name }) => name);
  noticeFixedSlots(cell);
  const categories = cell.plan.run?.added.filter((column) => column.type === "number" && column.categories);
  const misread = categories?.find(({ name }) =>
    cell.laterReaders(name).some((id) => READS_CATEGORIES.test(id)),
  );
  if (misread) {
    cell.obstacle = `Spark forgets that ${quoted(misread.name)} holds categories, which a later stage relies on. Give that stage the index column that went into the vector.`;
    return;
  }
  if (cell.isScript) {
    const columns = outputs.map((name) => names.plain(name));
    return cell.addHelper("to_columns", [names.plain(inputCol), columns]);
  }
  const slots = names.temporary("_slots");
  const values = outputs.map((_, at) => `nanvl(${slots}[${at}], NULL)`);
  cell.addColumnsFrom(slots, slotsSql(names.sql(inputCol)), outputs, values);
}

/** Spark knows slots by other names than the notebook does, so they are given by position. */
function exportVectorSlicer(cell: Lowering): void {
  const { inputCol, indices, names } = cell.params<{
    inputCol: string;
    indices: number[];
    names: string[];
  }>();
  const vector = names.length > 0 ? getColumn(cell.run.input, inputCol, "vector") : undefined;
  const known = Array.from({ length: vector?.size ?? 0 }, (_, slot) => slotName(vector!, slot));
  addDeclared(cell, { indices: [...indices, ...names.map((name) => known.indexOf(name))], names: undefined });
  if (vector) noticeFixedSlots(cell);
}

/** Spark must be told the size of a vector that none of its own stages made. */
function withSizes(cell: Lowering): void {
  const { inputCols, handleInvalid } = cell.params<{ inputCols: string[]; handleInvalid?: string }>();
  const hasSize = (name: string): boolean =>
    cell.program.cells.some(({ outputs, steps }) => outputs.includes(name) && "className" in steps.at(-1)!);
  if (cell.id === "Interaction" || handleInvalid !== "error") {
    for (const name of inputCols.filter((name) => cell.typeOf(name) === "vector" && !hasSize(name)))
      addSizeHint(cell, name, getColumn(cell.run.input, name, "vector").size);
  }
  addDeclared(cell);
}

/** Spark's hashes are a list of vectors, which its joins need and its other stages refuse. */
function exportHashes(cell: Lowering): void {
  const [name] = cell.outputs;
  if (cell.laterReaders(name).every((id) => /^(Keep|Drop|Rename)Columns$/.test(id))) {
    addDeclared(cell);
    return cell.notice(
      "info",
      `Spark holds ${quoted(name)} as a list of one-number vectors, where the notebook shows one vector.`,
    );
  }
  const hashes = cell.names.temporary("_hashes");
  addDeclared(cell, { outputCol: hashes });
  const list = `from_json(to_json(${hashes}), 'array<struct<values: array<double>>>')`;
  addFromSlots(
    cell,
    list,
    cell.params<{ numHashTables: number }>().numHashTables,
    (slot) => `${slot}.values[0]`,
    [hashes],
  );
}

export const VECTOR_EXPORTERS: Record<string, Exporter> = {
  VectorAssembler: withSizes,
  Interaction: withSizes,
  VectorToColumns: exportVectorToColumns,
  VectorSlicer: exportVectorSlicer,
  BucketedRandomProjectionLSH: exportHashes,
  MinHashLSH: exportHashes,
  ElementwiseProduct: (cell) =>
    addDeclared(cell, { scalingVec: { vector: cell.params().scalingVec as number[] } }),

  PCA(cell) {
    addDeclared(cell);
    if (cell.refits)
      cell.notice(
        "warning",
        "Spark may give a component the opposite sign. Pin the fitted values to keep the notebook's.",
      );
  },
};
