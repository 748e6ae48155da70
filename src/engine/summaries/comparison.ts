import { runStage } from "../pipeline/run-stage";
import { type RawParams, type StageDraft, UserError } from "../problems";
import { toPlainJson } from "../stages/core/params";
import { loadedStages } from "../stages/loaded";
import { freeSuffix } from "../stages/core/feature-wise";
import { getColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { digestChart } from "./charts/chart";
import type { ChartSide } from "./charts/digest";

export interface ComparedScaler {
  title: string;
  summary: string;
  /** The stage that gives this result. The raw columns have none. */
  draft?: StageDraft;
  /** At full range, and zoomed past outliers. */
  sides?: [ChartSide, ChartSide];
  /** Why the stage cannot take these columns. */
  refusal?: string;
}

/** The settings that show a stage best, where they are not its defaults. Each is a panel of its own. */
const VARIANTS: Record<string, { summary: string; params: RawParams }[]> = {
  StandardScaler: [{ summary: "Mean 0, standard deviation 1", params: { withMean: true } }],
  RobustScaler: [{ summary: "Median 0, interquartile range 1", params: { withCentering: true } }],
  PowerTransformer: [
    { summary: "Yeo-Johnson", params: { method: "yeo-johnson" } },
    { summary: "Box-Cox", params: { method: "box-cox" } },
  ],
  QuantileTransformer: [
    { summary: "Ranks, as a uniform distribution", params: { outputDistribution: "uniform" } },
    { summary: "Ranks, as a normal distribution", params: { outputDistribution: "normal" } },
  ],
};

/** The panels are too small to tell test rows apart, so they draw all rows alike. */
function sidesOf(
  table: Table,
  before: readonly string[],
  output: Table,
  after: readonly string[],
): [ChartSide, ChartSide] {
  const sources = [
    { title: "", table: { ...table, isTest: undefined }, columns: before },
    { title: "", table: { ...output, isTest: undefined }, columns: after },
  ];
  const side = (pastOutliers: boolean): ChartSide =>
    digestChart(sources, { type: "histogram", pastOutliers, log: false, split: "" })!.sides[1];
  return [side(false), side(true)];
}

/** The columns raw, and under every stage that scales or reshapes a column. */
export async function compareScalers(
  table: Table,
  inputCols: string[],
  task: Task,
): Promise<ComparedScaler[]> {
  if (inputCols.length === 0) return [];
  for (const name of inputCols) getColumn(table, name, "number");
  const panels: ComparedScaler[] = [
    { title: "Raw", summary: "As it is", sides: sidesOf(table, inputCols, table, inputCols) },
  ];
  for (const stage of loadedStages().filter((one) => one.inverse)) {
    for (const { summary, params } of VARIANTS[stage.id] ?? [{ summary: stage.summary, params: {} }]) {
      await task.checkpoint(0);
      const suffix = freeSuffix(table, inputCols, stage.params.suffix.default as string);
      const draft = { stage: stage.id, params: toPlainJson({ inputCols, ...params, suffix }) };
      try {
        const { output, added } = await runStage(
          { kind: "stage", id: "compared", ...draft },
          table,
          new Map(),
          task,
        );
        panels.push({
          title: stage.id,
          summary,
          draft,
          sides: sidesOf(
            table,
            inputCols,
            output,
            added.map((column) => column.name),
          ),
        });
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        panels.push({ title: stage.id, summary, refusal: error.message });
      }
    }
  }
  return panels;
}
