import { getColumn } from "../../table/table";
import { PythonCode, type PythonValue } from "../python/literals";
import { call, lines, py } from "../python/template";
import { block, sqlBlock } from "./code";
import type { Lowering } from "./lowering";
import { type Curve, type Curves, sqlArray, sqlDouble, sqlText, withValue } from "./sql";

export interface InputColumns {
  inputCol?: string;
  inputCols?: string[];
}

type Cell = Lowering<InputColumns>;

/** Up to here a vector may pass through one column for each slot. */
const MOST_SLOT_COLUMNS = 500;
const NOT_A_NUMBER = sqlDouble(NaN);
const VECTOR_TYPE = JSON.stringify({
  type: "array",
  containsNull: true,
  elementType: { type: "udt", class: "org.apache.spark.ml.linalg.VectorUDT", pyClass: "", sqlType: "" },
});

export function featureInputs(cell: Cell): string[] {
  const { inputCol, inputCols } = cell.params;
  return inputCols ?? [inputCol!];
}

/** Without data, a column that no stage made is treated as a vector only under Spark's usual name. */
export function takesVector(cell: Cell): boolean {
  const { inputCol } = cell.params;
  if (inputCol === undefined) return false;
  const type = cell.typeOf(inputCol) ?? (inputCol === "features" ? "vector" : cell.run.read[0].type);
  return type === "vector";
}

/** SQL has no function on Spark's vectors, but it can write one as JSON and read that back. */
function storageSql(vector: string): string {
  const type = "array<struct<type: int, size: int, indices: array<int>, values: array<double>>>";
  return `from_json(to_json(array(${vector})), '${type}')[0]`;
}

export function slotsSql(vector: string): string {
  const entry = "get(v.values, int(array_position(v.indices, slot)) - 1)";
  const filled = `transform(sequence(0, v.size - 1), slot -> coalesce(${entry}, 0D))`;
  return withValue("v", storageSql(vector), `IF(v.type = 1, v.values, ${filled})`);
}

function ofSlot(curve: Curve, slot: string): string {
  return `coalesce(${curve(`nanvl(${slot}, NULL)`)}, ${NOT_A_NUMBER})`;
}

function mappedSlots(curves: Curves, slots: string): string {
  if (typeof curves === "function") return `transform(${slots}, slot -> ${ofSlot(curves, "slot")})`;
  return sqlArray(curves.map((curve, at) => ofSlot(curve, `${slots}[${at}]`)));
}

/** Keeps a sparse vector sparse. Only Spark 4's SQL can make a vector. */
function addWideVector(cell: Lowering, input: string, curves: Curves, size: number, isSparse: boolean): void {
  const vector = cell.names.sql(input);
  const [source, layout] =
    isSparse && typeof curves === "function"
      ? [storageSql(vector), `v.type, v.size, v.indices, ${mappedSlots(curves, "v.values")} AS values`]
      : [slotsSql(vector), `1 AS type, ${mappedSlots(curves, "v")} AS values`];
  const json = withValue("v", source, `to_json(array(struct(${layout})))`);
  cell.addColumns(cell.outputs, [`from_json(${json}, ${sqlText(VECTOR_TYPE)})[0]`]);
  addSizeHint(cell, cell.outputs[0], size);
  cell.notice("warning", "On a vector this wide it needs Spark 4. Spark 3.5 stops with an error.");
}

export function addSizeHint(cell: Lowering, name: string, size: number): void {
  const params = { inputCol: cell.names.plain(name), size, handleInvalid: "optimistic" };
  cell.add({ className: "VectorSizeHint", params }, "size_hint");
}

/** Adds the stage's vector with Python's functions on vectors, which SQL lacks. */
function addMappedSlots(cell: Cell, input: string, curves: Curves): void {
  const [vector, output] = [input, cell.outputs[0]].map((name) => cell.names.plain(name));
  const slots = cell.names.temporary("_slots");
  const formula = py`F.expr(${sqlBlock(mappedSlots(curves, slots))})`;
  const mapped = (table: PythonCode): PythonCode =>
    call("map_slots", [table, vector, slots, formula, output]);
  cell.addFunction(mapped(py`df`));
  cell.steps.at(-1)!.onResult = () => py`result = ${mapped(py`result`)}`;
}

/** In code, a step that adds a column for each slot. `names` may be Python that makes their list. */
export function addSlotColumns(
  cell: Lowering,
  vector: string,
  names: readonly string[] | PythonCode,
  wanted?: string,
): void {
  cell.addHelper("to_columns", [vector, names], wanted);
  const slot = (name: PythonValue, at: PythonValue): PythonCode =>
    py`result = result.withColumn(${name}, vector_to_array(${vector})[${at}])`;
  cell.steps.at(-1)!.onResult = () =>
    names instanceof PythonCode || names.length > 2
      ? block(py`for i, name in enumerate(${names})`, [slot(py`name`, py`i`)])
      : lines(...names.map(slot));
}

function addVector(cell: Cell, input: string, curves: Curves): void {
  const { names, outputs } = cell;
  const output = cell.isCode && !cell.plan.run ? undefined : getColumn(cell.run.output, outputs[0], "vector");
  const isSparse = output?.storage.layout === "sparse";
  if (output && output.size > MOST_SLOT_COLUMNS && (isSparse || !cell.isCode))
    return addWideVector(cell, input, curves, output.size, isSparse);
  if (cell.isCode) return addMappedSlots(cell, input, curves);
  const curveAt = (at: number): Curve => (typeof curves === "function" ? curves : curves[at]);
  addFromSlots(cell, slotsSql(names.sql(input)), output!.size, (slot, at) => ofSlot(curveAt(at), slot));
}

/** Makes the stage's vector from an array in SQL, by way of one temporary column for each slot. */
export function addFromSlots(
  cell: Lowering,
  array: string,
  size: number,
  valueOf: (slot: string, at: number) => string,
  spent: readonly string[] = [],
): void {
  const { names } = cell;
  const slots = cell.temporary("_slots");
  const columns = Array.from({ length: size }, (_, at) => cell.temporary(`_slot_${at}`));
  cell.addColumnsFrom(
    slots,
    array,
    columns,
    columns.map((_, at) => valueOf(`${slots}[${at}]`, at)),
  );
  const params = { inputCols: columns, outputCol: names.plain(cell.outputs[0]), handleInvalid: "keep" };
  cell.add({ className: "VectorAssembler", params }, "assembler");
  cell.dropTemporary([...spent, ...columns]);
}

/** Sends each plain column, or each slot of the vector, along its curve. */
export function addCurves(cell: Cell, curves: Curves): void {
  const inputs = featureInputs(cell);
  if (takesVector(cell)) return addVector(cell, inputs[0], curves);
  const values = inputs.map((name, at) =>
    (typeof curves === "function" ? curves : curves[at])(cell.value(name)),
  );
  cell.addColumns(cell.outputs, values);
}
