import type { StageCell } from "../../../engine/notebook/schema";
import type { Range } from "../../../engine/summaries/distribution";
import type { CutsSetting } from "../../../engine/stages/bins/cuts.picture";

/** A round step that crosses the range in 50 to 500 moves. */
export function stepFor([low, high]: Range): number {
  return 10 ** Math.floor(Math.log10(high / 50 - low / 50));
}

function snapped(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(15)) + 0;
}

/** The cuts with one moved as near to `wanted` as the chart and its neighbours allow. Splits may never meet. */
export function movedCuts(
  cuts: readonly number[],
  at: number,
  wanted: number,
  domain: Range,
  ends: Range = [-Infinity, Infinity],
): number[] {
  const step = stepFor(domain);
  const [below, above] = [cuts[at - 1] ?? ends[0], cuts[at + 1] ?? ends[1]];
  const value = snapped(Math.min(domain[1], above - step, Math.max(domain[0], below + step, wanted)), step);
  return cuts.with(at, below < value && value < above ? value : cuts[at]);
}

/** The cuts with another in the middle of the widest bucket, if there is room for one. */
export function withAnotherCut(cuts: readonly number[], domain: Range, ends: Range): number[] | undefined {
  const edges = [Math.max(domain[0], ends[0]), ...cuts, Math.min(domain[1], ends[1])];
  const widths = edges.slice(1).map((edge, at) => edge - edges[at]);
  const at = widths.indexOf(Math.max(...widths));
  const cut = snapped(edges[at] + widths[at] / 2, stepFor(domain));
  return edges[at] < cut && cut < edges[at + 1] ? cuts.toSpliced(at, 0, cut) : undefined;
}

/** The change to a cell that gives it these cuts. */
export function cellWithCuts(
  { params }: StageCell,
  { pins, name, list, ends }: CutsSetting,
  cuts: readonly number[],
): Partial<StageCell> {
  const own = ends
    ? [ends[0], ...cuts, ends[1]].map((split) => (Number.isFinite(split) ? split : String(split)))
    : cuts[0];
  const change = { [name]: list ? list.values.with(list.at, own) : own };
  if (pins) return { fitted: change };
  // A threshold for each column replaces one that they shared.
  const { threshold: _shared, ...others } = params ?? {};
  return { params: { ...others, ...change } };
}

/** False again after an undo, or an edit in the form. */
export function holdsCuts(cell: StageCell, setting: CutsSetting, cuts: readonly number[]): boolean {
  const place = setting.pins ? "fitted" : "params";
  const [held, wanted] = [cell, cellWithCuts(cell, setting, cuts)].map((one) =>
    JSON.stringify(one[place]?.[setting.name]),
  );
  return held === wanted;
}
