import type { LoadedTable } from "../../io/decisions";
import type { ImportOptions } from "../../notebook/import-options";
import type { DataSource } from "../../notebook/schema";
import type { Notice, RawParams, StageDraft } from "../../problems";
import type { Column, LinearMap } from "../../table/column";
import type { Field, Schema } from "../../table/schema";
import type { Table } from "../../table/table";
import type { Task } from "../../task";
import type { Params, ValuesOf } from "./params";
import type { Picture } from "./picture";

/** The palette's groups, in order. */
export const STAGE_GROUPS = [
  "Scale columns",
  "Scale rows",
  "Reshape a distribution",
  "Clean",
  "Make columns",
  "Reshape the table",
  "Bin",
  "Categories",
  "Vectors",
  "Text",
  "Select features",
  "Find similar rows",
  "Models",
] as const;

export type StageGroup = (typeof STAGE_GROUPS)[number];

/** The table that a stage's cell names beside its input, as it was read. It is the same object until that changes. */
export interface OtherTable extends LoadedTable {
  readonly source: DataSource;
  readonly options: ImportOptions;
}

export interface StageContext {
  readonly other?: OtherTable;
  readonly task: Task;
  notice(notice: Notice): void;
  /** The runs of the earlier stage cells that are switched on, in order, by cell id. */
  readonly earlier: ReadonlyMap<string, StageRun>;
}

/** A stage that has run: all that its pictures, explanations and exports are made from. */
export interface StageRun<P = RawParams, F = RawParams> {
  readonly cellId: string;
  readonly stage: Stage;
  readonly params: P;
  /** `{}` for a stage that learns nothing. */
  readonly fitted: F;
  /** The fitted values came from the cell, not from the data. */
  readonly pinned: boolean;
  readonly input: Table;
  readonly output: Table;
  readonly other?: OtherTable;
  /** The input's columns that the parameters name. */
  readonly read: readonly Column[];
  /** The columns that it made: first those that replace an input, then those that the input lacks. */
  readonly added: readonly Column[];
  readonly earlier: ReadonlyMap<string, StageRun>;
  readonly notices: readonly Notice[];
}

/** One value of the stage's output. `slot` is 0 for a plain column. */
export interface ValueAddress {
  column: string;
  slot: number;
  row: number;
}

export interface Explanation {
  /** The formula with this row's numbers in it, in plain text, without the result. */
  working: string;
  /** Where the fitted values came from, or why this value is special. */
  note?: string;
}

export interface LearnedTable {
  title?: string;
  header: string[];
  /** At most `LEARNED_ROWS` of them. */
  rows: (string | number)[][];
  totalRows: number;
  /** By position in `header`: the fitted list whose entry for this row can be typed over. */
  editable?: Record<number, string>;
}

export const LEARNED_ROWS = 200;

/** How to take one scaled feature back to its original units. */
export interface Inverse {
  restore(value: number): number;
  /** The sum for one value, as in `Explanation.working`. */
  working(value: number): string;
  /** What cannot be recovered, as a sentence. */
  loss?: string;
  /** Set by the scalers that only shift and stretch. */
  linear?: LinearMap;
}

/** The column that a model would predict, and the stage that must first turn it into numbers, if any. */
export interface LabelNeed {
  column: string;
  feeder?: StageDraft;
}

export interface StageDeclaration<P, F> {
  /** Saved in notebooks, so it never changes. */
  readonly id: string;
  readonly group: StageGroup;
  /** The palette's line: a few plain words. */
  readonly summary: string;
  /** One to three sentences for the cell and the reference page. */
  readonly description: string;
  /** What textbooks, pandas and scikit-learn call it, for the palette's search. */
  readonly keywords: readonly string[];
  /** The library whose numbers it equals, if any. Which class an export uses is said in that export. */
  readonly reference?: "Spark" | "scikit-learn";
  /** TeX. */
  formula?(params: P): string;

  /**
   * Parameters that give a result on this table at once, or nothing if it has no suitable column.
   * `fullRowCount` is given when the table is only the first rows of a longer one.
   */
  suggest(table: Table, earlier: ReadonlyMap<string, StageRun>, fullRowCount?: number): RawParams | undefined;
  /** The stage to offer in front when `suggest` finds nothing. It may need one in turn. */
  readonly fedBy?: string;
  /** For a model. The stages that are offered in front leave that column out of the features. */
  labelNeed?(table: Table): LabelNeed | undefined;

  /** The parameters that depend on the columns' values, after the user picks other columns than `before`. */
  followColumns?(
    raw: RawParams,
    columns: readonly Column[],
    before: readonly Column[],
    table: Table,
  ): RawParams;

  /** Fetches code that `outputs` and `reads` need, and that is too large to come with the first page. */
  load?(): Promise<unknown>;
  /** Columns that it names in other ways than by a column parameter, such as inside a formula. */
  reads?(params: P, input: Schema): string[];
  /** The columns that it adds, known before it runs. Throws `UserError` for parameters that conflict. */
  outputs(params: P, input: Schema): readonly Field[] | Schema;
  /**
   * It makes one column from each of `inputCol` or `inputCols`, named by `outputCol` or `outputCols`. It then
   * takes `replace` with no code of its own, in the exports too: see `replace.ts`.
   */
  readonly mapsColumns?: true;
  /** Its columns are new features: they stand beside their inputs, and inherit no role but the target's. */
  readonly makesFeatures?: true;
  /** No result depends on its own row, so one that is made from the target does not give it away. */
  readsOnlyEarlierRows?(params: P): boolean;
  /** For a stage that renames columns: what a column of its output was called. */
  nameBefore?(params: P, name: string): string;
  /** It depends on columns that its parameters do not name, so any change upstream reruns it. */
  readonly readsWholeTable?: boolean;
  /** It also reads the table that its cell's `source` names, which it finds in `context.other`. */
  readonly readsOtherTable?: true;
  /** The widest vector that it takes, if not `MAX_SLOTS`. `Infinity` when it touches only stored entries. */
  readonly maxSlots?: number;

  /** For a stage that learns only with some settings: whether these are such. */
  learns?(params: P): boolean;
  /** Sees the training rows of the columns that it reads, and gives plain JSON. */
  fit?(training: Table, params: P, context: StageContext): F | Promise<F>;
  /** Must check that pinned values suit the table. */
  transform(table: Table, params: P, fitted: F, context: StageContext): Table | Promise<Table>;

  learned?(run: StageRun<P, F>): LearnedTable[];
  explain?(run: StageRun<P, F>, value: ValueAddress): Explanation | undefined;
  /** The value to explain until the user picks one, if the first would teach little. */
  example?(run: StageRun<P, F>): ValueAddress | undefined;
  /** `feature` counts the stage's input columns, or the slots of its input vector, and `group` its fitted groups. */
  inverse?(run: StageRun<P, F>, feature: number, group?: number): Inverse;
  /** Without one, the numbers that it reads are charted beside the numbers that it adds. */
  picture?(run: StageRun<P, F>, choices: RawParams, task: Task): Picture | Promise<Picture>;
}

export interface Stage<P = RawParams, F = RawParams, Id extends string = string> extends StageDeclaration<
  P,
  F
> {
  readonly id: Id;
  readonly params: Params;
  /** What `fit` gives, declared like parameters so that it can be pinned, typed in and checked. */
  readonly fitted?: Params;
  /** The input columns whose name and place its results take. */
  replaces?(params: P): string[];
  /** The stage as it was declared, if this one has `replace` added. */
  readonly appending?: Stage;
}

/** A stage's parameter values, with defaults filled in: `ParamsOf<typeof clip>`. */
export type ParamsOf<S> = S extends Stage<infer P, infer _F> ? P : never;
export type FittedOf<S> = S extends Stage<infer _P, infer F> ? F : never;

/** Infers the types of the stage's values from its declared parameters, and keeps them for its exports. */
export function defineStage<
  const Id extends string,
  P extends Params,
  F extends Params = Record<never, never>,
>(
  declaration: { id: Id; params: P; fitted?: F } & NoInfer<StageDeclaration<ValuesOf<P>, ValuesOf<F>>>,
): Stage<ValuesOf<P>, ValuesOf<F>, Id> {
  return declaration;
}

export function learnsFromData(stage: Stage, params: RawParams): boolean {
  return stage.fit !== undefined && (stage.learns?.(params) ?? true);
}
