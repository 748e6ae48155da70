import { UserError } from "../../problems";
import { rowsWhere } from "../../table/rows";
import { countOf, formatNumber, listOf, quoted } from "../../wording";
import { namedRows } from "../core/invalid";
import { param } from "../core/params";
import { inputFeatures } from "../core/feature-wise";
import { centredWorking, defineLinearScaler, flatMap } from "./linear-scaler";

export const standardScaler = defineLinearScaler({
  id: "StandardScaler",
  summary: "Standardize to z-scores",
  description:
    "Standardization: subtracts each column's mean and divides by its sample standard deviation (n − 1), which gives z-scores. Spark subtracts the mean only when withMean is set.",
  keywords: [
    "z-score",
    "standardize",
    "standard score",
    "centre",
    "mean removal",
    "unit variance",
    "feature scaling",
    "normalize",
    "autoscale",
  ],
  params: {
    withMean: param.boolean({
      label: "Subtract the mean",
      help: "Centres each feature on 0. Sparse input becomes dense.",
      default: false,
    }),
    withStd: param.boolean({
      label: "Divide by the standard deviation",
      help: "Gives each feature a standard deviation of 1.",
      default: true,
    }),
  },
  fitted: {
    mean: param.numbers({ label: "Mean", help: "Each feature's mean." }),
    std: param.numbers({
      label: "Standard deviation",
      help: "Each feature's sample standard deviation.",
      min: 0,
    }),
  },
  centring: "withMean",
  formula({ withMean, withStd }) {
    const centred = withMean ? String.raw`x - \text{mean}` : "x";
    return withStd ? String.raw`z = \frac{${centred}}{\text{deviation}}` : `z = ${centred}`;
  },
  unused: ({ withMean, withStd }) => [
    ...(withMean ? [] : ["mean" as const]),
    ...(withStd ? [] : ["std" as const]),
  ],

  learn(features, feature, _params, training) {
    const { mean, std, missing } = features.statistics(feature);
    if (features.vector && missing > 0) {
      const rows = rowsWhere(training.rowCount, (row) => Number.isNaN(features.at(feature, row)));
      throw new UserError(
        `${quoted(features.name(feature))} is missing (NaN) inside ${quoted(features.vector.name)} in ${namedRows(training, rows)}. Spark would turn the whole feature into NaN. Impute or skip these rows before assembling, or scale the plain columns.`,
      );
    }
    return { mean, std };
  },

  map({ mean, std }, { withMean, withStd }) {
    if (withStd && std === 0) return flatMap(mean, 0);
    return { centre: withMean ? mean : 0, spread: withStd ? std : 1, stretch: 1, offset: 0 };
  },

  working: (value, { mean, std }, { withMean, withStd }) =>
    centredWorking(value, withMean ? mean : undefined, withStd ? std : undefined),

  provenance({ input, params }, feature, { mean, std }) {
    const used = [
      params.withMean && `the mean ${formatNumber(mean)}`,
      params.withStd && `the standard deviation ${formatNumber(std)}`,
    ];
    const named = used.filter((words) => words !== false);
    if (named.length === 0) return "both steps are switched off";
    const features = inputFeatures(input, params);
    const { isTest } = input;
    const count = isTest
      ? rowsWhere(input.rowCount, (row) => !isTest[row] && !Number.isNaN(features.at(feature, row))).length
      : features.statistics(feature).count;
    return `${listOf(named)} ${named.length > 1 ? "come" : "comes"} from ${countOf(count, isTest ? "training value" : "value")}`;
  },
});
