export const RIVAL_NAMES = ["DuckDB-Wasm", "Arquero", "papaparse"] as const;

export type RivalName = (typeof RIVAL_NAMES)[number];

/** Milliseconds, and the values by which results are checked equal. */
export interface RivalResult {
  load: number;
  standardize?: number;
  rows: number;
  /** The first number column in the last row, as read and standardized. */
  last: number;
  lastScaled?: number;
}
