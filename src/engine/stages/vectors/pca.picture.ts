import { trainingTable } from "../../pipeline/training";
import type { RawParams } from "../../problems";
import { digestChart } from "../../summaries/charts/chart";
import type { ChartDigest } from "../../summaries/charts/digest";
import type { VectorColumn } from "../../table/column";
import { slotName } from "../../table/vector";
import type { Task } from "../../task";
import type { StageRun } from "../core/stage";
import { principalAxes } from "./principal-axes";

/** What PCA found: how much each component holds, what it is made of, and where the rows land. */
export interface ComponentsPicture {
  kind: "components";
  /** Of the kept components, then of the first dropped ones. */
  shares: number[];
  kept: number;
  keptShare: number;
  featureCount: number;
  /** The components on the scatter's two axes. */
  axes: number[];
  /** The features that weigh most in those, with a loading for each axis. */
  loadings: { name: string; weights: number[] }[];
  scatter: ChartDigest;
}

declare module "../core/picture" {
  interface PictureKinds {
    components: ComponentsPicture;
  }
}

const MOST_SHARES = 13;
const MOST_LOADINGS = 15;

type Run = StageRun<unknown, { pc: number[][]; explainedVariance: number[] }>;

async function allShares({ input, read, fitted, pinned }: Run, task: Task): Promise<number[]> {
  if (pinned) return fitted.explainedVariance;
  const { columns, rowCount } = trainingTable(input, read);
  return (await principalAxes(columns[0] as VectorColumn, rowCount, task)).map(({ share }) => share);
}

export async function componentsPicture(
  run: Run,
  choices: RawParams,
  task: Task,
): Promise<ComponentsPicture> {
  const { pc, explainedVariance } = run.fitted;
  const [features, components] = [run.read[0], run.added[0]] as VectorColumn[];
  const kept = components.size;
  const axisOf = (choice: unknown, usual: number): number =>
    typeof choice === "number" && choice in explainedVariance ? choice : Math.min(usual, kept - 1);
  const axes = [...new Set([axisOf(choices.across, 0), axisOf(choices.up, 1)])];
  const weight = (slot: number): number => Math.hypot(...axes.map((axis) => pc[slot][axis]));
  const heaviest = [...pc.keys()].sort((a, b) => weight(b) - weight(a)).slice(0, MOST_LOADINGS);
  heaviest.sort((a, b) => pc[b][axes[0]] - pc[a][axes[0]]);
  return {
    kind: "components",
    shares: (await allShares(run, task)).slice(0, MOST_SHARES),
    kept,
    keptShare: explainedVariance.reduce((sum, share) => sum + share, 0),
    featureCount: features.size,
    axes,
    loadings: heaviest.map((slot) => ({
      name: slotName(features, slot),
      weights: axes.map((axis) => pc[slot][axis]),
    })),
    scatter: digestChart([{ title: "Rows", table: run.output, columns: [components.name] }], {
      type: axes.length > 1 ? "scatter" : "histogram",
      series: axes.map((axis) => slotName(components, axis)),
      log: false,
      by: typeof choices.by === "string" ? choices.by : undefined,
    })!,
  };
}
