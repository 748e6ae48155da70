import { countOf } from "../../wording";
import { drawnRange } from "../distribution";
import { type Groups, groupsOf } from "../groups";
import { identityOf, remember } from "../remember";
import { COLOUR_COUNT } from "../series";
import type { Dot, Drawing } from "./digest";
import { leftOutNotes, valueDomain, type View } from "./view";

const MOST_DOTS = 2500;

/** Rows by the patch of a grid that they fall in, so that lone extremes are drawn and crowds are counted. */
function patchesOf(
  view: View,
  xs: Float64Array,
  ys: Float64Array,
  groups: Groups | undefined,
): Map<number, [row: number, count: number]> {
  const { table, pastOutliers } = view;
  const [[left, right], [bottom, top]] = [drawnRange(xs, pastOutliers), drawnRange(ys, pastOutliers)];
  const side = Math.ceil(Math.sqrt(MOST_DOTS / Math.min(3, groups?.labels.length ?? 1)));
  const [across, up] = [(side - 1) / (right - left || 1), (side - 1) / (top - bottom || 1)];
  const patches = new Map<number, [number, number]>();
  for (let row = 0; row < table.rowCount; row++) {
    if (!(xs[row] >= left && xs[row] <= right && ys[row] >= bottom && ys[row] <= top)) continue;
    const layer = ((groups?.groupOfRow[row] ?? 0) + 1) * 2 + (table.isTest?.[row] ?? 0);
    const key =
      table.rowCount <= MOST_DOTS
        ? row
        : (layer * side + (((xs[row] - left) * across) | 0)) * side + (((ys[row] - bottom) * up) | 0);
    const patch = patches.get(key);
    if (patch) patch[1]++;
    else patches.set(key, [row, 1]);
  }
  return patches;
}

export function drawScatter(view: View): Drawing {
  const { table, by, pastOutliers } = view;
  const [x, y = x] = view.series;
  const groups = by && groupsOf(by, COLOUR_COUNT - 1);
  const key = ["patches", pastOutliers, ...[y.base, groups, table.isTest].map(identityOf)].join();
  const patches = remember(x.base, key, () => patchesOf(view, x.base, y.base, groups));
  const categories = groups
    ? [...groups.labels, ...(groups.total > groups.labels.length ? ["(others)"] : [])]
    : [];
  const dots = Array.from(patches.values(), ([row, count]): Dot => {
    const group = groups?.groupOfRow[row] ?? 0;
    const category = group < 0 ? categories.length - 1 : group;
    return {
      x: x.shown(x.base[row]),
      y: y.shown(y.base[row]),
      category,
      row,
      count,
      isTest: table.isTest?.[row] === 1,
    };
  });
  const thinning = `All ${countOf(table.rowCount, "row")}: each dot stands for those near it, and is darker where there are more.`;
  return {
    marks: { type: "scatter", xDomain: valueDomain([x], pastOutliers), categories, dots },
    domain: valueDomain([y], pastOutliers),
    notes: [...(table.rowCount > MOST_DOTS ? [thinning] : []), ...leftOutNotes(view)],
  };
}
