import type { Cell, DataSource } from "../engine/notebook/schema";

/**
 * What both the page and the worker know of a kind of cell. Its computation (`*.compute.ts`) and its view
 * (`*CellView.tsx`) stand beside it, in files of their own because they run in different threads.
 */
export interface CellKind<C extends Cell> {
  name(cell: C): string;
  /** It takes the table of the cells in front of it, so it cannot stand before the data. */
  readonly takesTable: boolean;
  /** The cells after it get its table, so it is a step in the pipeline's strip. */
  readonly givesTable: boolean;
  /** Keys that change only how the cell is shown. An edit to them reruns nothing. */
  readonly viewKeys: readonly (keyof C & string)[];
  /** The cell with each of the tables that it reads from a file, a sample or typed rows replaced. */
  mapSources?(cell: C, replace: (source: DataSource) => DataSource): C;
  /** Keys whose values can repeat what is in a user's table, which a link carries only with consent. */
  readonly privateKeys?: readonly (keyof C & string)[];
}

export type CellOf<Kind extends Cell["kind"]> = Extract<Cell, { kind: Kind }>;
