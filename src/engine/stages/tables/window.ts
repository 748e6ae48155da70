import { UserError } from "../../problems";
import { targetOf } from "../../table/roles";
import { findColumn } from "../../table/table";
import { quoted } from "../../wording";
import { suggestOrder } from "../core/sequence-params";
import { defineStage } from "../core/stage";
import { measurementColumns } from "../core/suggestions";
import { explainFromWorking } from "../core/workings";
import { type WindowParams, windowParams } from "./window-params";

type Naming = Pick<WindowParams, "inputCol" | "function" | "size"> & { outputCol?: string };

function outputOf({ inputCol: input, function: name, size, outputCol: output }: Naming): string {
  return output ?? `${input}_${name[0].toUpperCase()}${name.slice(1)}${size}`;
}

export const windowStage = defineStage({
  id: "Window",
  group: "Make columns",
  summary: "Lags and rolling means",
  description:
    "Makes a column from earlier rows: a lag, a difference, or a rolling mean, sum, minimum or maximum. It counts rows, not time, and leaves them in their order. A training row never looks at a test row.",
  keywords: ["rolling", "shift", "lag", "diff", "moving average", "smooth", "time series", "running total"],
  reference: "Spark",
  params: windowParams,
  makesFeatures: true,
  readsOnlyEarlierRows: (params) => params.function === "lag",
  formula({ function: name, size }) {
    if (name === "lag") return `z_t = x_{t-${size}}`;
    if (name === "difference") return `z_t = x_t - x_{t-${size}}`;
    return String.raw`z_t = \text{${name}}(${size > 1 ? String.raw`x_{t-${size - 1}}, \dots, ` : ""}x_t)`;
  },

  suggest(table) {
    const target = targetOf(table);
    const column = target?.type === "number" ? target : measurementColumns(table)[0];
    if (!column) return undefined;
    // A rolling function of the target would hold the row's own answer.
    const chosen: Naming =
      column === target
        ? { inputCol: column.name, function: "lag", size: 1 }
        : { inputCol: column.name, function: "mean", size: table.rowCount < 30 ? 3 : 7 };
    // A name that is left out follows the settings, so a second Window differs in size and not in name.
    while (findColumn(table, outputOf(chosen))) chosen.size++;
    return { ...chosen, orderCol: suggestOrder(table) };
  },

  outputs(values, input) {
    const type = input.fields.find(({ name }) => name === values.inputCol)?.type ?? "number";
    if (type !== "number" && values.function !== "lag")
      throw new UserError(
        `${quoted(values.inputCol)} is a ${type} column, so it has no ${values.function}. Take a lag, or choose a number column.`,
        [{ label: "Take a lag", params: { function: "lag" } }],
      );
    return [{ name: outputOf(values), type, sources: [values.inputCol] }];
  },

  async transform(table, values, _fitted, context) {
    const { addWindowed } = await import("./windowing");
    return addWindowed(table, values, outputOf(values), context);
  },

  example: ({ input, params: values }) => ({
    column: outputOf(values),
    row: Math.max(0, Math.min(values.size, input.rowCount - 1)),
    slot: 0,
  }),

  explain: explainFromWorking,

  async picture(run, choices, task) {
    const { windowPicture } = await import("./window.picture");
    return windowPicture(run, outputOf(run.params), choices, task);
  },
});
