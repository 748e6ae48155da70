import { noVarianceMessage } from "../../../stages/vectors/pca";
import type { Column } from "../../../table/column";
import { getColumn } from "../../../table/table";
import { slotName } from "../../../table/vector";
import { quoted } from "../../../wording";
import type { Exporter, Lowering } from "../lowering";
import { addDeclared } from "./declared";
import { addFromSlots, addSizeHint, slotsSql } from "./feature-curves";

/** What their slots stand for depends on the data that they are fitted on. */
const SLOT_CHOOSERS = /^(CountVectorizer|OneHotEncoder|\w+Selector)$/;

const DESCRIBES_SLOTS = /^(VectorAssembler|VectorIndexer|OneHotEncoder|Interaction)$/;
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
function hintAtSize(cell: Lowering, name: string): void {
  const lastStep = cell.makerOf(name)?.steps.at(-1);
  if (cell.typeOf(name) !== "vector" || (lastStep && "className" in lastStep)) return;
  addSizeHint(cell, name, getColumn(cell.run.input, name, "vector").size);
}

function exportAssembler(cell: Lowering): void {
  const { inputCols, handleInvalid } = cell.params<{ inputCols: string[]; handleInvalid: string }>();
  if (handleInvalid === "keep") for (const name of inputCols) hintAtSize(cell, name);
  addDeclared(cell);
}

/** Spark takes only vectors whose slots are described, which an assembler does for any vector. */
function exportInteraction(cell: Lowering): void {
  const copies: string[] = [];
  const inputCols = cell.params<{ inputCols: string[] }>().inputCols.map((name) => {
    const column = cell.names.plain(name);
    if (cell.typeOf(name) !== "vector" || DESCRIBES_SLOTS.test(cell.makerOf(name)?.id ?? "")) return column;
    const outputCol = cell.names.temporary(`_input_${copies.length + 1}`);
    copies.push(outputCol);
    hintAtSize(cell, name);
    cell.add(
      { className: "VectorAssembler", params: { inputCols: [column], outputCol, handleInvalid: "keep" } },
      "describe",
    );
    return outputCol;
  });
  addDeclared(cell, { inputCols });
  if (copies.length > 0) cell.dropTemporary(copies);
  if (cell.plan.run?.read.some(holdsIndices))
    cell.notice(
      "warning",
      "Spark loses category 0 of an index inside a vector, in the rows that it stores sparse. Give Interaction the index column itself.",
    );
}

function holdsIndices(column: Column): boolean {
  if (column.type !== "vector") return false;
  const categories = Array.from({ length: column.size }, (_, slot) => column.categoriesOfSlot?.(slot));
  return categories.some((found) => found && !found.binary);
}

/** Spark's selectors take only a number for a label. */
function exportSelector(cell: Lowering): void {
  const { labelCol, featureType } = cell.params<{ labelCol: string; featureType?: string }>();
  if (!cell.refits) return addDeclared(cell, { labelCol: undefined });
  if (featureType === "continuous")
    cell.notice(
      "info",
      "Spark's F test ranks last a feature that the label determines exactly, and loses digits on values far from 0. Pin the selection to keep the notebook's.",
    );
  const type = cell.typeOf(labelCol);
  if (type !== "text" && type !== "boolean") return addDeclared(cell);
  const label = cell.names.temporary("_label");
  const params = { inputCol: cell.names.plain(labelCol), outputCol: label, handleInvalid: "keep" };
  if (type === "text") cell.add({ className: "StringIndexer", params }, "index_label");
  else cell.addColumns([label], [`double(${cell.value(labelCol)})`], "index_label");
  addDeclared(cell, { labelCol: label });
  cell.dropTemporary([label]);
}

/** Spark's hashes are a list of vectors, which its joins need and its other stages refuse. */
function exportHashes(cell: Lowering): void {
  const [name] = cell.outputs;
  // The fitted models have no seed.
  const changes = cell.refits ? {} : { seed: undefined };
  if (cell.laterReaders(name).every((id) => /^(Keep|Drop|Rename)Columns$/.test(id))) {
    addDeclared(cell, changes);
    return cell.notice(
      "info",
      `Spark holds ${quoted(name)} as a list of one-number vectors, where the notebook shows one vector.`,
    );
  }
  const hashes = cell.names.temporary("_hashes");
  addDeclared(cell, { ...changes, outputCol: hashes });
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
  VectorAssembler: exportAssembler,
  Interaction: exportInteraction,
  ChiSqSelector: exportSelector,
  UnivariateFeatureSelector: exportSelector,
  VectorToColumns: exportVectorToColumns,
  VectorSlicer: exportVectorSlicer,
  BucketedRandomProjectionLSH: exportHashes,
  MinHashLSH: exportHashes,
  ElementwiseProduct: (cell) =>
    addDeclared(cell, { scalingVec: { vector: cell.params().scalingVec as number[] } }),

  PCA(cell) {
    addDeclared(cell);
    const noVariance = noVarianceMessage((cell.plan.fitted?.explainedVariance ?? []) as number[]);
    if (noVariance) cell.notice(cell.refits ? "warning" : "info", noVariance);
    if (cell.refits)
      cell.notice(
        "warning",
        "Spark may give a component the opposite sign. Pin the fitted values to keep the notebook's.",
      );
  },
};
