import type { RawParams } from "../src/engine/problems";
import type { PlainCell } from "../src/engine/testing/tables";
import type { Closeness } from "./compare";

/** A table, column by column. `null` is missing. */
export type Columns = Record<string, PlainCell[]>;

export interface CaseStage {
  stage: string;
  params: RawParams;
  /** Pinned values. Spark takes a `vocabulary` or a `labelsArray`. */
  fitted?: RawParams;
  /** Laid over `params` for the reference alone; `undefined` removes one. */
  referenceParams?: RawParams;
  /** Attributes of the reference's model that must equal our fitted values of the same name. */
  learns?: string[];
  /** Reads these attributes of the reference's model, and pins what `toFitted` makes of them. */
  pin?: { attributes: string[]; toFitted(attributes: RawParams): RawParams };
}

export interface Case extends Closeness {
  /** Unique in its family. */
  name: string;
  table: Columns;
  stages: CaseStage[];
  /** Fit on `table`, then compare this one transformed. */
  apply?: Columns;
  /** The table that a Join reads. */
  other?: Columns;
  /** How Spark is handed a missing number. The default is null. */
  missingAs?: "null" | "NaN";
  /** Both sides must refuse. Without it, a refusal fails the case. */
  refuses?: boolean;
  /** Why we differ on purpose, as a sentence for the docs. The results must then really differ. */
  differs?: string;
}

/** A check that is no comparison of tables: a function in the family's Python answers, and `judge` decides. */
export interface Probe {
  name: string;
  /** A key of `PROBES` in python/families/. */
  python: string;
  input: unknown;
  /** Gives what is wrong, or nothing. */
  judge(answer: unknown): Promise<string | undefined> | string | undefined;
}

/** What a file in cases/ exports. */
export interface Family {
  name: string;
  cases: Case[];
  probes: Probe[];
}
