import type { ChartSide, Lane } from "../../../engine/summaries/charts/digest";
import { shorten, shortLabels } from "../../../engine/wording";
import { seriesColour } from "../style";

/** How much of its colour a mark keeps while other rows are selected. */
export const UNSELECTED = 0.22;

/** The lanes of one split series take their groups' colours. */
export function laneColour({ series }: ChartSide, lane: Lane): string {
  return seriesColour(lane.group && series.length === 1 ? lane.group.at : series[lane.series].colour);
}

export function laneName({ series }: ChartSide, lane: Lane): string {
  return series[lane.series].name + (lane.group ? `, ${lane.group.label}` : "");
}

/** Names of at most `room` characters. One split series is named once, by the figure. */
export function laneLabels(names: readonly string[], lanes: readonly Lane[], room: number): string[] {
  const isSplit = lanes.some((lane) => lane.group);
  const short = shortLabels(names, isSplit ? Math.ceil(room / 2) : room);
  const left = names.length === 1 ? room : room - Math.max(...short.map((name) => name.length + 2));
  const groupsFit = lanes.every(({ group }) => group && group.column.length + 2 + group.label.length <= left);
  return lanes.map(({ series, group }) => {
    if (!group) return short[series];
    const value = groupsFit ? `${group.column}: ${group.label}` : group.label;
    return shorten(names.length === 1 ? value : `${short[series]}, ${value}`, room);
  });
}
