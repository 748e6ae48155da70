import { UserError } from "../../problems";
import { formatNumber } from "../../wording";
import {
  type FeatureWise,
  featureWiseOutputs,
  featureWiseParams,
  inputFeatures,
  suggestFeatureWise,
} from "../core/feature-wise";
import { param } from "../core/params";
import { addReshaped, type Curve, explainValue, pictureOfShape } from "../core/reshaping";
import { defineStage } from "../core/stage";

const SUFFIX = "_Clipped";

function clipCurve({ min = -Infinity, max = Infinity }: { min?: number; max?: number }): Curve {
  return (value) => Math.min(max, Math.max(min, value));
}

const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

export const clip = defineStage({
  id: "Clip",
  group: "Clean",
  summary: "Cap extreme values",
  description:
    "Raises values below the floor to the floor, and lowers values above the ceiling to the ceiling. No row is dropped.",
  keywords: ["winsorize", "cap", "clamp", "limit", "floor", "ceiling", "outliers"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    min: param.optional(
      param.number({
        label: "Floor",
        help: "The smallest value allowed. Left out, there is none.",
        infinite: true,
      }),
    ),
    max: param.optional(
      param.number({
        label: "Ceiling",
        help: "The largest value allowed. Left out, there is none.",
        infinite: true,
      }),
    ),
    ...naming,
  },
  formula: () => String.raw`z = \min(\max(x, \text{floor}), \text{ceiling})`,
  fedBy: "VectorAssembler",

  suggest(table) {
    const columns = suggestFeatureWise(table, SUFFIX);
    if (!columns) return undefined;
    // Bounds are in one column's units, so they start on one column.
    const chosen = { ...columns, inputCols: (columns.inputCols as string[] | undefined)?.slice(0, 1) };
    const features = inputFeatures(table, chosen as FeatureWise);
    if (features.vector) return { ...chosen, min: -1, max: 1 };
    const [min, max] = features
      .quantiles(0, [0.05, 0.95])
      .map((bound) => (Number.isFinite(bound) ? bound : undefined));
    return { ...chosen, min, max };
  },

  outputs(params, input) {
    const { min = -Infinity, max = Infinity } = params;
    if (min > max) {
      throw new UserError(`The floor (${min}) is above the ceiling (${max}). Swap them.`, [
        { label: "Swap them", params: { min: max, max: min } },
      ]);
    }
    return featureWiseOutputs(params, input);
  },

  transform: (table, params, _fitted, context) =>
    addReshaped(table, params, () => clipCurve(params), context),

  explain: (run, address) =>
    explainValue(run, address, (value) => {
      const clipped = clipCurve(run.params)(value);
      const change =
        clipped === value ? "unchanged" : clipped > value ? "raised to the floor" : "lowered to the ceiling";
      return { working: `${formatNumber(value)}, ${change}` };
    }),

  picture: (run, choices) =>
    pictureOfShape(run, choices, { curveOf: () => clipCurve(run.params), keepsUnits: true }),
});
