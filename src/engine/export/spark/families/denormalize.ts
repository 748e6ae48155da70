import type { RawParams } from "../../../problems";
import { matchFeatures } from "../../../stages/scaling/denormalize";
import type { LinearMap } from "../../../table/column";
import { pythonCall, PythonCode, pythonFloat, pythonLiteral, pythonString } from "../../python/literals";
import type { Lowering } from "../lowering";
import { over, plus, times } from "../sql";
import { addCurves, type Curve, featureInputs, mapSlotsCode, takesVector } from "./feature-curves";
import { INVERSE_CURVES } from "./reshaping";
import { constantCurve, linearMapOf } from "./scaling";

type DenormalizeParams = Parameters<typeof matchFeatures>[1];

/** Python for the lists that undo a scaler whose `model` the script has just fitted. */
interface Learned {
  spread?: string;
  centre?: string;
}

/** Without centring, a feature that has no spread still comes back as its one value. */
function centredLists(centre: string, spread: string, isCentred: unknown, isScaled: unknown): Learned {
  const centres = `model.${centre}.toArray()`;
  if (!isScaled) return { centre: isCentred ? centres : undefined };
  return { spread: `model.${spread}.toArray()`, centre: isCentred ? centres : `${centres} * (spread == 0)` };
}

const LEARNED: Record<string, (params: RawParams) => Learned> = {
  MinMaxScaler: () => ({
    spread: "model.originalMax.toArray() - model.originalMin.toArray()",
    centre: "model.originalMin.toArray()",
  }),
  MaxAbsScaler: () => ({ spread: "model.maxAbs.toArray() + (model.maxAbs.toArray() == 0)" }),
  StandardScaler: ({ withMean, withStd }) => centredLists("mean", "std", withMean, withStd),
  RobustScaler: ({ withCentering, withScaling }) =>
    centredLists("median", "range", withCentering, withScaling),
};

function inverseCurve({ centre, spread, stretch, offset }: LinearMap): Curve {
  if (stretch === 0) return constantCurve(centre);
  return (z) => plus(times(over(plus(z, -offset), stretch), spread), centre);
}

/** For each feature to restore, the scaler's feature that undoes it. */
function featuresToUndo(cell: Lowering, scaler: Lowering): number[] {
  const params = cell.params<DenormalizeParams>();
  const own = featureInputs(cell).map((name) => scaler.outputs.indexOf(name));
  if (!cell.plan.run && !params.like && !own.includes(-1) && !takesVector(cell)) return own;
  return matchFeatures(cell.run.input, params, scaler.run);
}

/** A product keeps a sparse vector sparse, and Spark has a stage for it. */
function productWeights(cell: Lowering, scaler: Lowering): number[] | undefined {
  if (!cell.plan.run || !takesVector(cell)) return undefined;
  const maps = featuresToUndo(cell, scaler).map((feature) => linearMapOf(scaler, feature));
  if (maps.some(({ centre, offset }) => centre !== 0 || offset !== 0)) return undefined;
  return maps.map(({ spread, stretch }) => (stretch === 0 ? 0 : spread / stretch));
}

function productColumns(cell: Lowering): { inputCol: string; outputCol: string } {
  return { inputCol: cell.names.plain(featureInputs(cell)[0]), outputCol: cell.names.plain(cell.outputs[0]) };
}

function restoringCode(cell: Lowering, scaler: Lowering, learned: Learned): string {
  const { min = 0, max = 1 } = scaler.params<{ min?: number; max?: number }>();
  const restore = (value: string, pick: (list: string) => string): string =>
    (min === 0 && max === 1 ? value : `(${value} - ${pythonFloat(min)}) / ${pythonFloat(max - min)}`) +
    (learned.spread ? ` * ${pick("spread")}` : "") +
    (learned.centre ? ` + ${pick("centre")}` : "");
  if (!takesVector(cell)) {
    const features = featuresToUndo(cell, scaler);
    const columns = featureInputs(cell).map((name, at) => {
      const value = restore(
        `F.col(${pythonString(cell.names.plain(name))})`,
        (list) => `${list}[${features[at]}]`,
      );
      return [cell.names.plain(cell.outputs[at]), new PythonCode(value)] as const;
    });
    return `df.withColumns(${pythonLiteral(new Map(columns), 72)})`;
  }
  const isSparse = cell.plan.run?.read.some(
    (column) => "storage" in column && column.storage.layout === "sparse",
  );
  if (isSparse && scaler.id !== "MinMaxScaler" && learned.spread && productWeights(cell, scaler)) {
    const params = { ...productColumns(cell), scalingVec: new PythonCode("spread") };
    return `${pythonCall("ElementwiseProduct", [], params, 74)}.transform(df)`;
  }
  const slots = pythonString(cell.names.temporary("_slots"));
  return mapSlotsCode(
    cell,
    `F.transform(${slots}, lambda z, i: ${restore("z", (list) => `F.lit(${list})[i]`)})`,
  );
}

/** The script learns the scaler's values anew, so it reads them from the fitted model when it gets here. */
function addAfterRefit(cell: Lowering, scaler: Lowering, estimator: string): void {
  const learned = LEARNED[scaler.id](scaler.params());
  const [undo, variable] = [cell.variable(`undo_${estimator}`), cell.variable()];
  const body = [
    `model = ${estimator}.model`,
    ...Object.entries(learned).flatMap(([list, code]) => (code ? `${list} = ${code}` : [])),
    `return ${restoringCode(cell, scaler, learned)}`,
  ];
  const definition = `def ${undo}(df):\n${body.join("\n").replaceAll(/^/gm, "    ")}`;
  const code = `${estimator} = Remembered(${estimator})\n\n\n${definition}\n\n\n${variable} = Step(${undo})`;
  cell.steps.push({ variable, code });
}

export function exportDenormalize(cell: Lowering): void {
  const { of } = cell.params<DenormalizeParams>();
  const scaler = cell.program.cells.find(({ plan }) => plan.cellId === of && plan.stage.inverse);
  if (!scaler) {
    cell.obstacle = "No stage that it can undo runs before it. Choose an earlier scaler.";
  } else if (Object.hasOwn(INVERSE_CURVES, scaler.id)) {
    const curves = INVERSE_CURVES[scaler.id](scaler);
    addCurves(
      cell,
      typeof curves === "function" ? curves : featuresToUndo(cell, scaler).map((at) => curves[at]),
    );
  } else if (scaler.estimator) {
    addAfterRefit(cell, scaler, scaler.estimator);
  } else {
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
}
