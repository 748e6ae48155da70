import { float, type PythonCode } from "../../export/python/literals";
import { call, joined, lines, py } from "../../export/python/template";
import { block, identifier } from "../../export/spark/code";
import { addCurves, featureInputs, takesVector } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import type { Learned, Lowering } from "../../export/spark/lowering";
import { type Curve, over, plus, times } from "../../export/spark/sql";
import type { LinearMap } from "../../table/column";
import type { ParamsOf } from "../core/stage";
import { denormalize, matchFeatures } from "./denormalize";
import { linearMapOf } from "./in-sql.spark";
import { constantCurve } from "./linear-scaler.spark";

type Cell = Lowering<ParamsOf<typeof denormalize>>;

function inverseCurve({ centre, spread, stretch, offset }: LinearMap): Curve {
  if (stretch === 0) return constantCurve(centre);
  return (z) => plus(times(over(plus(z, -offset), stretch), spread), centre);
}

/** For each feature to restore, the scaler's feature that undoes it. */
function featuresToUndo(cell: Cell, scaler: Lowering): number[] {
  const { params } = cell;
  const scaled = scaler.outputs.map((name) => scaler.finalName(name));
  const own = featureInputs(cell).map((name) => scaled.indexOf(name));
  if (!cell.plan.run && !params.like && !own.includes(-1) && !takesVector(cell)) return own;
  return matchFeatures(cell.run.input, params, cell.run.earlier.get(params.of)!);
}

/** A product keeps a sparse vector sparse, and Spark has a stage for it. */
function productWeights(cell: Cell, scaler: Lowering): number[] | undefined {
  if (!cell.plan.run || !takesVector(cell)) return undefined;
  const maps = featuresToUndo(cell, scaler).map((feature) => linearMapOf(scaler, feature));
  if (maps.some(({ centre, offset }) => centre !== 0 || offset !== 0)) return undefined;
  return maps.map(({ spread, stretch }) => (stretch === 0 ? 0 : spread / stretch));
}

function productColumns(cell: Cell): { inputCol: string; outputCol: string } {
  return { inputCol: cell.names.plain(featureInputs(cell)[0]), outputCol: cell.names.plain(cell.outputs[0]) };
}

/** Python that adds the restored columns to `table`, given the lists `spread` and `centre`. */
function restoringCode(cell: Cell, scaler: Lowering, learned: Learned, table: PythonCode): PythonCode {
  const [min, max] = learned.target ?? [0, 1];
  const restore = (value: PythonCode, pick: (list: PythonCode) => PythonCode): PythonCode =>
    joined(
      [
        min === 0 && max === 1 ? value : py`(${value} - ${float(min)}) / ${float(max - min)}`,
        learned.spread && py`* ${pick(py`spread`)}`,
        learned.centre && py`+ ${pick(py`centre`)}`,
      ],
      " ",
    );
  if (!takesVector(cell)) {
    const features = featuresToUndo(cell, scaler);
    const columns = featureInputs(cell).map((name, at) => {
      const value = restore(py`F.col(${cell.names.plain(name)})`, (list) => py`${list}[${features[at]}]`);
      return [cell.names.plain(cell.outputs[at]), value] as const;
    });
    return py`${table}.withColumns(${new Map(columns)})`;
  }
  const isSparse = cell.plan.run?.read.some(
    (column) => "storage" in column && column.storage.layout === "sparse",
  );
  if (isSparse && !learned.target && learned.spread && productWeights(cell, scaler))
    return py`${call("ElementwiseProduct", [], { ...productColumns(cell), scalingVec: py`spread` })}.transform(${table})`;
  const value = restore(py`z`, (list) => py`F.lit(${list})[i]`);
  const { inputCol, outputCol } = productColumns(cell);
  const slots = py`F.transform(vector_to_array(${inputCol}), lambda z, i: ${value})`;
  return py`${table}${call(".withColumn", [outputCol, call("array_to_vector", [slots])])}`;
}

/** The code learns the scaler's values anew, so it reads them from the fitted model when it gets here. */
function addAfterRefit(cell: Cell, scaler: Lowering, estimator: string, learned: Learned): void {
  const [stage, undo] = [estimator, cell.variable(`undo_${estimator}`)].map(identifier);
  const variable = cell.variable();
  const lists = (model: PythonCode): PythonCode =>
    lines(
      py`fitted = ${model}`,
      learned.spread && py`spread = ${learned.spread}`,
      learned.centre && py`centre = ${learned.centre}`,
    );
  const definition = block(py`def ${undo}(df)`, [
    lists(py`${stage}.model`),
    py`return ${restoringCode(cell, scaler, learned, py`df`)}`,
  ]);
  const onResult = restoringCode(cell, scaler, learned, py`result`);
  cell.steps.push({
    variable,
    code: joined(
      [py`${stage} = Remembered(${stage})`, definition, py`${identifier(variable)} = Step(${undo})`],
      "\n\n",
    ),
    isFunction: true,
    onResult: (modelOf) => lines(lists(modelOf(estimator)), py`result = ${onResult}`),
  });
}

function addWithConstants(cell: Cell, scaler: Lowering): void {
  const vector = productWeights(cell, scaler);
  if (vector)
    cell.add({
      className: "ElementwiseProduct",
      params: { ...productColumns(cell), scalingVec: { vector } },
    });
  else
    addCurves(
      cell,
      featuresToUndo(cell, scaler).map((feature) => inverseCurve(linearMapOf(scaler, feature))),
    );
}

export const denormalizeInSpark = sparkForm(denormalize, (cell) => {
  const scaler = cell.program.cells.find(({ plan }) => plan.cellId === cell.params.of && plan.stage.inverse);
  if (!scaler) {
    cell.obstacle = "No stage that it can undo runs before it. Choose an earlier scaler.";
  } else if (scaler.addInverse && !takesVector(cell)) {
    scaler.addInverse(cell, featuresToUndo(cell, scaler));
  } else if (scaler.inverseCurves) {
    const curves = scaler.inverseCurves(cell);
    addCurves(
      cell,
      typeof curves === "function" ? curves : featuresToUndo(cell, scaler).map((at) => curves[at]),
    );
  } else if (scaler.estimator && scaler.learned) {
    addAfterRefit(cell, scaler, scaler.estimator, scaler.learned);
  } else {
    if (scaler.estimator)
      cell.notice("warning", `On a vector it uses the values that the notebook fitted for ${scaler.id}.`);
    addWithConstants(cell, scaler);
  }
});
