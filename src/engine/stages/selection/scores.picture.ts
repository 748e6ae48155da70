import type { VectorColumn } from "../../table/column";
import { slotStatistics } from "../../table/statistics";
import type { Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { countOf, formatNumber } from "../../wording";

export interface ScoredFeature {
  name: string;
  slot: number;
  score: number;
  pValue?: number;
  /** Its slot in the new vector, if it was kept. */
  place?: number;
}

/** Features with their scores, and which of them were kept. */
export interface ScoresPicture {
  kind: "scores";
  measure: string;
  /** The new vector. */
  column: string;
  features: ScoredFeature[];
  threshold?: number;
  /** The slots were chosen by hand, so their positions matter more than their scores. */
  isByHand: boolean;
  summary: string;
  notes: string[];
}

declare module "../core/picture" {
  interface PictureKinds {
    scores: ScoresPicture;
  }
}

const MOST_FEATURES = 30;

/** For slots that were chosen by hand. */
function variances(table: Table, vector: VectorColumn): Scores {
  const values = slotStatistics(vector, table.rowCount).map(({ std }) => std * std);
  return {
    measure: "Variance",
    values,
    ranking: [...values.keys()],
    rule: "those that you chose, whatever their variance",
  };
}

export function scoresPicture(
  table: Table,
  vector: VectorColumn,
  kept: readonly number[],
  column: string,
  scores?: Scores,
): ScoresPicture {
  const { measure, values, pValues, ranking, threshold, rule } = scores ?? variances(table, vector);
  const places = new Map(kept.map((slot, place) => [slot, place]));
  const keptShown = Math.min(
    kept.length,
    Math.max((MOST_FEATURES * 2) / 3, MOST_FEATURES - (vector.size - kept.length)),
  );
  const room = { kept: keptShown, dropped: MOST_FEATURES - keptShown };
  const shown = ranking.filter((slot) => room[places.has(slot) ? "kept" : "dropped"]-- > 0);
  return {
    kind: "scores",
    measure,
    column,
    threshold,
    isByHand: !scores,
    features: shown.map((slot) => ({
      name: slotName(vector, slot),
      slot,
      score: values[slot],
      pValue: pValues?.[slot],
      place: places.get(slot),
    })),
    summary: `Kept ${formatNumber(kept.length)} of ${countOf(vector.size, "feature")}: ${rule}.`,
    notes:
      shown.length < vector.size
        ? [`The first ${keptShown} kept and ${shown.length - keptShown} dropped are shown.`]
        : [],
  };
}

/** Why features were kept. */
export interface Scores {
  measure: string;
  values: ArrayLike<number>;
  pValues?: ArrayLike<number>;
  /** The slots, best first. */
  ranking: readonly number[];
  /** The score that a feature had to pass. */
  threshold?: number;
  /** Ends "Kept 3 of 9 features: …". */
  rule: string;
}
