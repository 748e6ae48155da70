import { inBlocks } from "../../batches";
import { COLOUR_COUNT } from "../../colours";
import { fewValuesOf } from "../../table/distinct";
import { isCategorical } from "../../table/kinds";
import { quantilesOf } from "../../table/quantiles";
import { countOf } from "../../wording";
import { placeEvenly } from "../binning";
import { drawnRange, finiteRange } from "../distribution";
import { type Groups, groupsOf, type PlainColumn } from "../groups";
import { type LogScale, positionOn } from "../log-scale";
import { identityOf, remember } from "../remember";
import type { SelectedRows } from "../selection";
import { numberSeries, type Series } from "../series";
import { axisNotes, axisOf, scaleInBase } from "./axis";
import type { Axis, Dots, Drawing, Ramp } from "./digest";
import { enclosing, leftOutNotes, shownRange, type View } from "./view";

const MOST_DOTS = 2500;

interface Patches {
  /** −1 for a row that is not drawn. */
  patchOfRow: Int16Array;
  firstRows: number[];
  sizes: number[];
}

/** For each value, one of `side` places along its axis, or −1. */
function placesOf(values: Float64Array, { pastOutliers }: View, side: number, scale?: LogScale): Int8Array {
  const [low, high] = drawnRange(values, pastOutliers);
  const start = positionOn(scale, low);
  const places = new Int8Array(values.length);
  placeEvenly(
    values,
    places,
    low,
    high,
    start,
    (side - 1) / (positionOn(scale, high) - start || 1),
    side,
    scale,
  );
  return places;
}

/** Rows by the patch of a grid that they fall in, so that lone extremes are drawn and crowds are counted. */
function patchesOf(
  view: View,
  [xs, ys]: Float64Array[],
  scales: (LogScale | undefined)[],
  groups?: Groups,
): Patches {
  const { rowCount, isTest } = view.table;
  const side = Math.ceil(Math.sqrt(MOST_DOTS / Math.min(3, groups?.labels.length || 1)));
  const [across, up] = [placesOf(xs, view, side, scales[0]), placesOf(ys, view, side, scales[1])];
  const patchOfKey = new Int32Array(Math.max(MOST_DOTS, 2 * (COLOUR_COUNT + 1) * side * side)).fill(-1);
  const patchOfRow = new Int16Array(rowCount).fill(-1);
  const [firstRows, sizes] = [new Uint32Array(patchOfKey.length), new Uint32Array(patchOfKey.length)];
  const groupOfRow = groups?.groupOfRow;
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    if (across[row] < 0 || up[row] < 0) continue;
    const layer = ((groupOfRow ? groupOfRow[row] : 0) + 1) * 2 + (isTest ? isTest[row] : 0);
    const key = rowCount <= MOST_DOTS ? row : (layer * side + across[row]) * side + up[row];
    if (patchOfKey[key] < 0) firstRows[(patchOfKey[key] = count++)] = row;
    sizes[(patchOfRow[row] = patchOfKey[key])]++;
  }
  return {
    patchOfRow,
    firstRows: Array.from(firstRows.subarray(0, count)),
    sizes: Array.from(sizes.subarray(0, count)),
  };
}

/** Places are one later than patches, so that the rows that are not drawn have one too. */
function markRows(chosen: Int32Array, patchOfRow: Int16Array, rows: Uint32Array): void {
  for (let at = 0; at < rows.length; at++) chosen[patchOfRow[rows[at]] + 1] = rows[at];
}

/** One selected row from each patch that has any: its own dot's, if that is. Both sides of a scaler share this. */
function selectedIn(patches: Patches, { mask, rows }: SelectedRows): number[] {
  return remember(mask, `patches ${identityOf(patches)}`, () => {
    const chosen = new Int32Array(patches.sizes.length + 1).fill(-1);
    inBlocks(rows.length, (start, end) => markRows(chosen, patches.patchOfRow, rows.subarray(start, end)));
    return patches.firstRows
      .map((row, patch) => (mask[row] ? row : chosen[patch + 1]))
      .filter((row) => row >= 0);
  });
}

function meansByPatch({ patchOfRow, sizes }: Patches, values: Float64Array): Float64Array {
  const [sums, counts] = [new Float64Array(sizes.length), new Float64Array(sizes.length)];
  for (let row = 0; row < values.length; row++) {
    if (patchOfRow[row] < 0 || !Number.isFinite(values[row])) continue;
    sums[patchOfRow[row]] += values[row];
    counts[patchOfRow[row]]++;
  }
  return sums.map((sum, patch) => sum / counts[patch]);
}

/** Amounts and dates get a ramp. Codes, and so few values that they are classes, get a colour each. */
function shadingOf(by: PlainColumn | undefined): Series | undefined {
  if (by?.type === "date") return numberSeries({ type: "number", name: by.name, values: by.values });
  if (by?.type !== "number" || isCategorical(by)) return undefined;
  const series = numberSeries(by);
  return (fewValuesOf(series.base)?.values.length ?? Infinity) > 5 ? series : undefined;
}

/** It leaves out the outer 2% on each side, or one extreme value would give all others one colour. */
function rampOf(shading: Series, isDate: boolean): Ramp {
  const [min, max] = finiteRange(shading.base);
  const inner = remember(shading.base, "ramp", () => quantilesOf(shading.base, [0.02, 0.98]));
  const [low, high] = inner[0] < inner[1] && inner.every(Number.isFinite) ? inner : [min, max];
  const domain = enclosing([shownRange(shading, [low, high])]);
  return { label: shading.label, domain, isClamped: [low > min, high < max], isDate };
}

interface Layout {
  axes: Axis[];
  shading?: Series;
  groups?: Groups;
  categories: string[];
  patches: Patches;
}

function layoutOf(view: View): Layout {
  const { table, by, pastOutliers } = view;
  const [x, y = x] = view.series;
  const axes = [axisOf(view, [x]), axisOf(view, [y])];
  const scales = [scaleInBase(axes[0], x), scaleInBase(axes[1], y)];
  const shading = shadingOf(by);
  const groups = by && !shading ? groupsOf(by, COLOUR_COUNT - 1) : undefined;
  const key = ["patches", pastOutliers, view.isLog, ...[y.base, groups, table.isTest].map(identityOf)].join();
  const patches = remember(x.base, key, () => patchesOf(view, [x.base, y.base], scales, groups));
  const categories = groups
    ? [...groups.labels, ...(groups.total > groups.labels.length ? ["(others)"] : [])]
    : [];
  return { axes, shading, groups, categories, patches };
}

/** A dot at each of `rows`, which stands for its patch. */
function dotsAt(
  rows: number[],
  { table, series }: View,
  { shading, groups, categories, patches }: Layout,
): Dots {
  const [x, y = x] = series;
  const { patchOfRow, sizes } = patches;
  const shades =
    shading &&
    remember(patches, `means ${identityOf(shading.base)}`, () => meansByPatch(patches, shading.base));
  const listOf = (valueAt: (row: number) => number): Float64Array => new Float64Array(rows.map(valueAt));
  return {
    x: listOf((row) => x.shown(x.base[row])),
    y: listOf((row) => y.shown(y.base[row])),
    category: listOf((row) => {
      const group = groups?.groupOfRow[row] ?? 0;
      return group < 0 ? categories.length - 1 : group;
    }),
    shade: listOf((row) => (shades ? shading.shown(shades[patchOfRow[row]]) : NaN)),
    row: new Float64Array(rows),
    count: listOf((row) => sizes[patchOfRow[row]]),
    isTest: listOf((row) => table.isTest?.[row] ?? 0),
  };
}

export function selectedDotsOf(view: View): Dots {
  const layout = layoutOf(view);
  return dotsAt(selectedIn(layout.patches, view.selected!), view, layout);
}

export function drawScatter(view: View): Drawing {
  const { table, by } = view;
  const layout = layoutOf(view);
  const { axes, shading, categories, patches } = layout;
  const dots = dotsAt(patches.firstRows, view, layout);
  // The longer of the two axes' notes serves for both.
  const scaleNotes = axes
    .flatMap(axisNotes)
    .sort((a, b) => b.length - a.length)
    .slice(0, 1);
  const colouring = shading ? `has their mean ${shading.label}` : "is darker where there are more";
  const thinning = `All ${countOf(table.rowCount, "row")}: each dot stands for those near it, and ${colouring}.`;
  return {
    ...axes[1],
    marks: {
      type: "scatter",
      x: axes[0],
      categories,
      ramp: shading && rampOf(shading, by!.type === "date"),
      dots,
    },
    notes: [...(table.rowCount > MOST_DOTS ? [thinning] : []), ...scaleNotes, ...leftOutNotes(view)],
  };
}
