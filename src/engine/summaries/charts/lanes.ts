import { countOf } from "../../wording";
import { type Groups, groupsOf, MOST_SPLIT_GROUPS } from "../groups";
import type { Lane } from "./digest";
import type { View } from "./view";

export const MOST_LANES = 60;

export interface Layout {
  lanes: Lane[];
  groups?: Groups;
  /** The lanes of series `s` start at `s × groupCount`. */
  groupCount: number;
  notes: string[];
}

export function layOutLanes({ series, split }: View): Layout {
  if (!split) return { lanes: series.map((_, at) => ({ series: at })), groupCount: 1, notes: [] };
  const groups = groupsOf(split, MOST_SPLIT_GROUPS);
  const { labels, sizes, total } = groups;
  return {
    lanes: series.flatMap((_, one) =>
      labels.map((label, at) => ({ series: one, group: { at, column: split.name, label, size: sizes[at] } })),
    ),
    groups,
    groupCount: labels.length,
    notes:
      total > labels.length
        ? [`The ${labels.length} most common of ${countOf(total, "value")} of ${split.name}.`]
        : [],
  };
}
