import type { LiveCell } from "../notebook/schema";
import type { StageRun } from "../stages/core/stage";
import { descentDigest } from "../summaries/live/descent";
import { neighboursScene } from "../summaries/live/neighbours";
import type { Table } from "../table/table";
import type { Task } from "../task";
import type { ValidationDigest } from "../validation/digest";
import type { Offer } from "./fitted-figures";

export interface Score extends Offer {
  value: number | string;
  /** It is shown as a percentage. */
  isShare?: boolean;
}

/** The share of rows that have the most common class of their cluster. Clusters go down. */
function purityOf(cells: readonly { down: number; count: number }[]): Score {
  const largest = new Map<number, number>();
  for (const { down, count } of cells) largest.set(down, Math.max(count, largest.get(down) ?? 0));
  const total = cells.reduce((sum, { count }) => sum + count, 0);
  const value = [...largest.values()].reduce((sum, count) => sum + count, 0) / total;
  return { path: ["purity"], label: "Purity of the clusters", value, isShare: true };
}

export async function modelScores(run: StageRun, task: Task): Promise<Score[]> {
  const picture = run.stage.group === "Models" ? await run.stage.picture?.(run, {}, task) : undefined;
  const score = (isTest: boolean, name: string, label: string, value: number): Score => ({
    path: [name, isTest ? "test" : "train"],
    label: `${label} on the ${isTest ? "test" : "training"} rows`,
    value,
    isShare: name === "accuracy",
  });
  switch (picture?.kind) {
    case "confusion":
      return picture.parts.map(({ isTest, accuracy }) => score(isTest, "accuracy", "Accuracy", accuracy));
    case "predictions":
      return picture.parts.flatMap(({ isTest, scores, guessing }) => [
        score(isTest, "r2", "R²", scores.r2),
        score(isTest, "rmse", "Root mean squared error", scores.rootMeanSquaredError),
        score(isTest, "mae", "Mean absolute error", scores.meanAbsoluteError),
        score(isTest, "guessingMae", "Mean absolute error of guessing the mean", guessing.meanAbsoluteError),
      ]);
    case "clusters":
      return [
        ...picture.parts.map(({ isTest, cost }) => score(isTest, "cost", "Mean squared distance", cost)),
        ...(picture.against ? [purityOf(picture.against.cells)] : []),
      ];
    default:
      return [];
  }
}

/** In the order of the digest's models. */
const MODEL_NAMES = ["neighbours", "linear", "tree"];

export function validationScores({ variants, models, guess, hasClasses }: ValidationDigest): Score[] {
  const all = variants.flatMap(({ id, title, detail, scores }) =>
    scores.map(({ summary }, at) => ({
      path: [id, MODEL_NAMES[at]],
      label: [title, detail, models[at]].filter(Boolean).join(", "),
      summary,
    })),
  );
  return [...all, { path: ["guess"], label: "Guessing", summary: guess.summary }].flatMap(
    ({ path, label, summary }) => (summary ? { path, label, value: summary.mean, isShare: hasClasses } : []),
  );
}

const SIDES = ["raw", "scaled"];

export async function liveScores(table: Table, cell: LiveCell): Promise<Score[]> {
  if (cell.picture === "geometry") return [];
  if (cell.picture === "descent")
    return (await descentDigest(table, cell)).sides.flatMap(({ steps, rate, divergingRate }, side) =>
      [
        { name: "steps", label: "Steps", value: steps ?? Infinity },
        { name: "rate", label: "Learning rate", value: rate },
        { name: "divergingRate", label: "Rate at which descent diverges", value: divergingRate },
      ].map(({ name, label, value }) => ({
        path: [name, SIDES[side]],
        label: `${label} on the ${SIDES[side]} columns`,
        value,
      })),
    );
  const { sides, names } = await neighboursScene(table, cell);
  return sides.flatMap(({ shares = [] }, side) =>
    shares.map((value, at) => ({
      path: ["share", SIDES[side], names[at]],
      label: `Share of the distance: ${names[at]}, ${SIDES[side]}`,
      value,
      isShare: true,
    })),
  );
}
