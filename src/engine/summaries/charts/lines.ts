import { rowNumber } from "../../table/table";
import { countOf } from "../../wording";
import { finiteRange } from "../distribution";
import { identityOf, remember } from "../remember";
import type { Drawing, LinePoint } from "./digest";
import { leftOutNotes, valueDomain, type View } from "./view";

const STEPS = 200;

/** In each step along x, the rows with the lowest and the highest value, so that no spike is lost. */
function extremeRows(values: Float64Array, xs: Float64Array | undefined): number[] {
  return remember(values, `extremes ${identityOf(xs)}`, () => {
    const [first, last] = xs ? finiteRange(xs) : [0, values.length - 1];
    const stepsPerUnit = (STEPS - 1) / (last - first || 1);
    const lowest = new Int32Array(STEPS).fill(-1);
    const highest = new Int32Array(STEPS).fill(-1);
    for (let row = 0; row < values.length; row++) {
      const x = xs ? xs[row] : row;
      if (!Number.isFinite(x) || !Number.isFinite(values[row])) continue;
      const step = ((x - first) * stepsPerUnit) | 0;
      if (lowest[step] < 0 || values[row] < values[lowest[step]]) lowest[step] = row;
      if (highest[step] < 0 || values[row] > values[highest[step]]) highest[step] = row;
    }
    return [...new Set([...lowest, ...highest])].filter((row) => row >= 0);
  });
}

export function drawLines(view: View): Drawing {
  const { table, by } = view;
  const xs = by?.type === "number" || by?.type === "date" ? by.values : undefined;
  const isThinned = table.rowCount > 2 * STEPS;
  const points = view.series.flatMap(({ base, shown }, series) =>
    (isThinned ? extremeRows(base, xs) : [...base.keys()])
      .map((row): LinePoint => ({
        series,
        row,
        x: xs ? xs[row] : rowNumber(table, row),
        value: Number.isFinite(base[row]) ? shown(base[row]) : NaN,
        isTest: table.isTest?.[row] === 1,
      }))
      .filter((point) => Number.isFinite(point.x))
      .sort((a, b) => a.x - b.x || a.row - b.row),
  );
  const thinning = `The lowest and highest value in each of ${STEPS} steps through all ${countOf(table.rowCount, "row")}.`;
  return {
    marks: { type: "lines", xLabel: by?.name ?? "row", xIsDate: by?.type === "date", points },
    domain: valueDomain(view.series, view.pastOutliers),
    notes: [...(isThinned ? [thinning] : []), ...leftOutNotes(view)],
  };
}
