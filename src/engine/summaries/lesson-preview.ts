import { type Notebook, stageCellsOf } from "../notebook/schema";
import { fitPipeline } from "../pipeline/pipeline";
import type { StageRun } from "../stages/core/stage";
import type { Column } from "../table/column";
import { quantilesOf } from "../table/quantiles";
import { slotStatistics, statisticsOf } from "../table/statistics";
import { columnsOfType, findColumn, type Table } from "../table/table";
import { targetOf } from "../table/roles";
import { slotValues } from "../table/vector";
import type { Task } from "../task";
import { type Sketch, sketchOf, sketchOfValues } from "./sketch";

/** Positions are fractions of the panel. */
export type Panel =
  | { kind: "sketch"; sketch: Sketch }
  | { kind: "boxes"; boxes: number[][]; range: [number, number] }
  | { kind: "dots"; dots: { x: number; y: number; group: number }[] };

/** A lesson's small chart: one panel, or one before a stage and one after it. */
export interface LessonPreview {
  caption: string;
  panels: Panel[];
}

const MOST_BOXES = 6;
const MOST_DOTS = 200;
const MOST_GROUPS = 6;

/** Of a wide vector, the slots that vary most. */
function featuresOf(columns: readonly Column[], rowCount: number): Float64Array[] {
  return columns.flatMap((column) => {
    if (column.type !== "vector") return column.type === "number" ? [column.values] : [];
    const statistics = slotStatistics(column, rowCount);
    const widest = [...statistics.keys()].sort((a, b) => statistics[b].std - statistics[a].std);
    return widest
      .slice(0, MOST_BOXES)
      .sort((a, b) => a - b)
      .map((slot) => slotValues(column, slot, rowCount));
  });
}

function dotsOf([xs, ys]: Float64Array[], colouring: Column | undefined): Panel {
  const [across, up] = [xs, ys].map((values) => {
    const { min, max } = statisticsOf(values);
    return (row: number) => (values[row] - min) / (max - min || 1);
  });
  const keys =
    colouring?.type === "text" ? colouring.codes : colouring?.type === "number" ? colouring.values : [];
  const groups = [...new Set(keys)];
  const step = Math.ceil(xs.length / MOST_DOTS);
  const dots = Array.from({ length: Math.floor(xs.length / step) }, (_, at) => at * step)
    .map((row) => ({
      x: across(row),
      y: up(row),
      group: groups.length > MOST_GROUPS ? 0 : Math.max(0, groups.indexOf(keys[row])),
    }))
    .filter(({ x, y }) => Number.isFinite(x + y));
  return { kind: "dots", dots };
}

function panelOf(columns: readonly Column[], table: Table): Panel {
  const features = featuresOf(columns, table.rowCount).slice(0, MOST_BOXES);
  if (features.length < 2)
    return { kind: "sketch", sketch: features[0] ? sketchOfValues(features[0]) : sketchOf(columns[0]) };
  const boxes = features.map((values) => quantilesOf(values, [0, 0.25, 0.75, 1]));
  const [low, high] = [Math.min(...boxes.flat()), Math.max(...boxes.flat())];
  return {
    kind: "boxes",
    boxes: boxes.map((box) => box.map((value) => (value - low) / (high - low || 1))),
    range: [low, high],
  };
}

function previewOfRun({ stage, read, added, input, output }: StageRun): LessonPreview {
  const caption = stage.id;
  if (stage.id === "PCA") {
    const colouring = targetOf(output) ?? columnsOfType(output, "text")[0];
    return { caption, panels: [dotsOf(featuresOf(added, output.rowCount), colouring)] };
  }
  if (stage.group !== "Models") return { caption, panels: [panelOf(read, input), panelOf(added, output)] };
  // Two features coloured by the predicted class, or else the prediction against the label.
  const [prediction] = columnsOfType({ ...output, columns: added }, "number");
  const isRegression = stage.id.endsWith("Regressor") || stage.id === "LinearRegression";
  const drawn = isRegression
    ? [...read.filter(({ type }) => type === "number"), prediction]
    : [...read, prediction];
  return {
    caption,
    panels: [dotsOf(featuresOf(drawn, output.rowCount), isRegression ? undefined : prediction)],
  };
}

/** Stages that only pack or cut up their input have nothing to show. */
const PREPARATORY = /Assembler|Tokenizer|StopWords/;

/** Of the cell that is named, or else of the first live picture or stage. Only the stages up to there are run. */
export async function previewLesson(
  { cells }: Notebook,
  table: Table,
  cellId: string | undefined,
  task: Task,
): Promise<LessonPreview> {
  const at = cells.findIndex((cell) =>
    cellId
      ? cell.id === cellId
      : cell.kind === "live" || (cell.kind === "stage" && !PREPARATORY.test(cell.stage)),
  );
  const cell = cells[at];
  const { runs, output } = await fitPipeline(table, stageCellsOf({ cells: cells.slice(0, at + 1) }), task);
  const run = runs.find((one) => one.cellId === cell?.id);
  if (run && run.read.length > 0 && run.added.length > 0) return previewOfRun(run);
  const numbers = columnsOfType(output, "number");
  const named =
    cell?.kind === "live" ? cell.columns?.flatMap((name) => findColumn(output, name) ?? []) : undefined;
  if (named?.length !== 2)
    return { caption: "The data", panels: [panelOf(numbers.length > 0 ? numbers : output.columns, output)] };
  return {
    caption: `${named[1].name} against ${named[0].name}`,
    panels: [dotsOf(featuresOf(named, output.rowCount), targetOf(output))],
  };
}
