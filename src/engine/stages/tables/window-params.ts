import { singleForm } from "../core/column-forms";
import { PLAIN_TYPES } from "../core/column-lists";
import { param, type ValuesOf } from "../core/params";
import { sequenceParams } from "../core/sequence-params";

const { inputCol, outputCol } = singleForm(...PLAIN_TYPES);

export const windowParams = {
  inputCol,
  function: param.choice({
    label: "Take",
    help: "A rolling function includes the row itself, and leaves out missing values.",
    default: "lag",
    options: {
      lag: "An earlier value (lag)",
      difference: "The change since an earlier value",
      mean: "Rolling mean",
      sum: "Rolling sum",
      min: "Rolling minimum",
      max: "Rolling maximum",
    },
  }),
  size: param.number({
    label: "Rows",
    help: "How many rows back the earlier value is, or how many rows a rolling function covers.",
    default: 1,
    min: 1,
    max: 2 ** 31 - 1,
    integer: true,
    slider: { min: 1, max: 48, step: 1 },
  }),
  ...sequenceParams,
  outputCol,
};

export type WindowParams = ValuesOf<typeof windowParams>;
