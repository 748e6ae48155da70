import type { Figure } from "../notebook/figures";
import { UserError } from "../problems";
import type { StageRun } from "../stages/core/stage";
import type { Table } from "../table/table";
import { formatNumber, quoted } from "../wording";
import { fittedFigure } from "./fitted-figures";
import type { Score } from "./scores";
import { tableFigure } from "./table-figures";

/** What the cell that a figure is about has to offer. */
export interface Quoted {
  table: Table;
  run?: StageRun;
  scores?: readonly Score[];
}

function show(value: number | string, { decimals, percent }: Figure, isShare = false): string {
  if (typeof value === "string") return value;
  if (Number.isNaN(value)) return "undefined";
  const isPercent = percent ?? isShare;
  const [shown, places] = isPercent ? [100 * value, decimals ?? 1] : [value, decimals];
  if (places === undefined || !Number.isFinite(shown)) return formatNumber(shown);
  // Adding 0 takes the sign from a value that rounds to 0.
  const digits = (Number(shown.toFixed(places)) + 0).toLocaleString("en-US", {
    minimumFractionDigits: places,
    maximumFractionDigits: places,
  });
  return digits.replace("-", "−") + (isPercent ? "%" : "");
}

/** The figure as the note shows it. A refusal is a few words that can stand in its place. */
export function quote(figure: Figure, { table, run, scores = [] }: Quoted): string {
  const path = figure.of.slice(1);
  if (figure.name === "fitted") {
    if (!run) throw new UserError("its stage is switched off");
    return show(fittedFigure(run, path), figure);
  }
  if (figure.name !== "score") return show(tableFigure(table, figure), figure);
  // A model's test rows come last, so they are what "accuracy" alone means.
  const score = scores.findLast((one) => path.length > 0 && path.every((step, at) => step === one.path[at]));
  if (!score) throw new UserError(`no score ${quoted(path.join(", "))}`);
  return show(score.value, figure, score.isShare);
}
