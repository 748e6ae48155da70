import { roundTo } from "../../table/rounding";
import { countOf, formatNumber } from "../../wording";
import {
  type FeatureWise,
  featureWiseOutputs,
  featureWiseParams,
  inputFeatures,
  suggestFeatureWise,
} from "../core/feature-wise";
import { param } from "../core/params";
import { addReshaped, explainValue, pictureOfShape } from "../core/reshaping";
import { defineStage } from "../core/stage";

const SUFFIX = "_Rounded";

const { inputCol, inputCols, ...naming } = featureWiseParams(SUFFIX);

export const round = defineStage({
  id: "Round",
  group: "Clean",
  summary: "Fewer digits",
  description:
    "Rounds to a number of decimals. A half goes away from zero, judged on the digits as written, so 1.005 becomes 1.01.",
  keywords: ["decimals", "precision", "decimal places"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    scale: param.number({
      label: "Decimals",
      help: "How many decimals stay. −1 rounds to tens and −2 to hundreds.",
      default: 0,
      integer: true,
      min: -308,
      max: 324,
      slider: { min: -4, max: 6, step: 1 },
    }),
    ...naming,
  },
  fedBy: "VectorAssembler",

  suggest(table) {
    const columns = suggestFeatureWise(table, SUFFIX);
    if (!columns) return undefined;
    // Coarse enough to see, and fine enough that the narrowest column keeps several values.
    const features = inputFeatures(table, columns as unknown as FeatureWise);
    let scale = -Infinity;
    for (let feature = 0; feature < features.count; feature++) {
      const { min, max } = features.statistics(feature);
      if (min < max) scale = Math.max(scale, -Math.floor(Math.log10((max - min) / 3)));
    }
    return { ...columns, scale: Math.abs(scale) <= 308 ? scale + 0 : 0 };
  },
  outputs: featureWiseOutputs,
  transform: (table, params, _fitted, context) =>
    addReshaped(table, params, () => roundTo(params.scale), context),

  explain: (run, address) =>
    explainValue(run, address, (value) => {
      const { scale } = run.params;
      const place =
        scale > 0
          ? countOf(scale, "decimal")
          : `the nearest ${scale === 0 ? "whole number" : formatNumber(10 ** -scale)}`;
      return { working: `${formatNumber(value, 15)} to ${place}` };
    }),

  picture: (run, choices) =>
    pictureOfShape(run, choices, { curveOf: () => roundTo(run.params.scale), keepsUnits: true }),
});
