import type { Quirk } from "../decisions";

export interface Dialect {
  /** A space stands for any run of spaces, and "" for none. */
  separator: string;
  quote: string;
  /** For text whose columns are told apart by position. */
  cuts?: number[];
}

/** The whole rows at the start of some text. Lines count from 0 at that start. */
export interface Split {
  /** A blank row has no cells. */
  rows: string[][];
  lines: number[];
  lineCount: number;
  /** How many characters the rows took. The rest is inside an open quotation mark. */
  used: number;
  strayLines: number[];
  unclosedLine?: number;
  quirks: Set<Quirk>;
}
