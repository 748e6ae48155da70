/* The work of the `interaction` suite, which the page and DuckDB-Wasm both do. */

export const ARITHMETIC = "CASE WHEN x0 > 5 THEN sqrt(x1) * 2 + x2 ELSE (x3 - x4) / 10 END";
export const CONCATENATION = "concat(name, ' ', ticket)";
/** Bounds on x0. */
export const SELECTED = [3, 6];

/** Results that must be equal. Those of new columns are from the last row. */
export type Checked =
  | "distinct"
  | "selected"
  | "standardized"
  | "arithmetic"
  | "grouped"
  | "height"
  | "concatenation"
  | "weight";
export type Results = Partial<Record<Checked, number | string>>;

export type Job = "arithmetic" | "concatenation" | "grouped" | "joinByText" | "joinById";

/**
 * Milliseconds. A job makes a table with all columns, as a stage does, and a join first reads its second
 * file. `alone` is the least that DuckDB could do: store only the new columns, with both tables read.
 */
export type DuckFigures = Record<Job | `${Job} alone` | "standardize", number> & { results: Results };
