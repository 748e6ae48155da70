import { type Notice, UserError } from "../../problems";
import { learnsFromData, type OtherTable, type StageRun } from "../../stages/core/stage";
import type { ColumnType } from "../../table/column";
import { findColumn } from "../../table/table";
import { type PythonCode, pythonIdentifier, type PythonValue } from "../python/literals";
import { call, py } from "../python/template";
import { assignment, identifier } from "./code";
import { type ColumnLists, isLongList } from "./column-lists";
import type { Constants } from "./constants";
import type { Names } from "./names";
import type { PlannedCell } from "./pipeline-plan";
import { type Curves, select } from "./sql";
import type { NamedStep, SparkParams, SparkStep } from "./steps";

/** A script and a snippet fit again on their own input. A model never does. */
export type Target = "script" | "snippet" | "model";

/** What all cells of one export share. */
export interface Program {
  target: Target;
  names: Names;
  variables: Set<string>;
  constants: Constants;
  lists: ColumnLists;
  /** Temporary columns that code drops after the pipeline, since Spark 3.5 has no stage that drops one. */
  working: Set<string>;
  /** Temporary vectors that a later scaler may read again, by what went into them. */
  assembled: Map<string, { variable: string; vector: string }>;
  /** Other tables that SQL reads, by the name of the temporary view that must hold each. */
  views: Map<string, OtherTable>;
  /** Temporary vectors that hold just the values of some columns, none of them missing. */
  slotVectors: { vector: string; columns: readonly string[] }[];
  plans: readonly PlannedCell[];
  /** The cells so far. */
  cells: Lowering[];
  /** Columns of the notebook that a model's input is not expected to have. */
  absent: ReadonlySet<string>;
}

/** Python for the lists that undo a linear scaler, given its model as `fitted`. */
export interface Learned {
  spread?: PythonCode;
  centre?: PythonCode;
  /** The range that it scales into, if it has one. */
  target?: [min: number, max: number];
}

/** One stage cell on its way to Spark. */
export class Lowering<P = unknown, F = unknown> {
  readonly steps: NamedStep[] = [];
  readonly notices: Notice[] = [];
  /** Why the cell cannot be exported. */
  obstacle?: string;
  /** The script fits this cell again, and holds its estimator in this variable. */
  estimator?: string;
  /** Some step names every column, so columns that the notebook lacks go no further. */
  listsColumns = false;
  /** What its slots stand for depends on the data that it is fitted on. */
  choosesSlots = false;
  /** Spark's metadata describes each slot of its vectors. */
  describesSlots = false;
  /** It removes or renames columns, or compares rows by all of them. */
  usesWholeTable = false;
  /** In a snippet: the columns that it replaces or drops stay until the end. See `versions.ts`. */
  tidiesAtEnd = false;
  /** The columns that its steps read. */
  reads: readonly string[];
  /** Its results depend on the session's time zone. */
  needsUtc = false;
  /** Its outputs have no missing values, whatever the input. */
  fillsMissing = false;
  /** How to undo it, if it is a linear scaler. */
  learned?: Learned;
  /** How the cell `undoer` undoes it, if it is not linear. */
  inverseCurves?: (undoer: Lowering) => Curves;
  /** Adds the steps by which `undoer` undoes it, if they are its own. `features` says which of its inputs each column is like. */
  addInverse?: (undoer: Lowering<{ inputCol?: string; inputCols?: string[] }>, features: number[]) => void;
  readonly plan: PlannedCell;
  readonly program: Program;
  readonly names: Names;
  /** For a script or a snippet, which are Python. */
  readonly isCode: boolean;
  readonly isSnippet: boolean;
  private readonly temporaries = new Map<string, string>();
  /** Lists of columns that the next step defines. */
  private readonly newLists: PythonCode[] = [];

  constructor(plan: PlannedCell, program: Program) {
    this.plan = plan;
    this.program = program;
    this.reads = plan.reads;
    this.names = program.names;
    this.isCode = program.target !== "model";
    this.isSnippet = program.target === "snippet";
  }

  get id(): string {
    return this.plan.stage.id;
  }

  get refits(): boolean {
    return this.isCode && !this.plan.pinned && learnsFromData(this.plan.stage, this.plan.params);
  }

  /** Only for what cannot be known without the data. */
  get run(): StageRun {
    if (this.plan.run) return this.plan.run;
    throw new UserError("It cannot be exported without the data. Name a table with --data FILE.");
  }

  /** The pipeline has checked them against the stage's declaration. */
  get params(): P {
    return this.plan.params as P;
  }

  /** Undefined if they are neither pinned nor learned from data. */
  get knownFitted(): F | undefined {
    return this.plan.fitted as F | undefined;
  }

  get fitted(): F {
    return this.knownFitted ?? (this.run.fitted as F);
  }

  /** The names of the columns that the stage adds. */
  get outputs(): string[] {
    const before = new Set(this.plan.input.fields.map(({ name }) => name));
    return this.plan.output.fields.map(({ name }) => name).filter((name) => !before.has(name));
  }

  /** What one of `outputs` is called after the cell, which differs if it replaces a column. */
  finalName(output: string): string {
    return this.plan.replacements.find(({ working }) => working === output)?.name ?? output;
  }

  /** The outputs that stand for the inputs, without any flags that follow them. */
  get results(): string[] {
    const { inputCols } = this.plan.params as { inputCols?: string[] };
    return this.plan.params.addIndicator ? this.outputs.slice(0, inputCols?.length ?? 1) : this.outputs;
  }

  /** The ids of the later stages that read a column. */
  laterReaders(name: string): string[] {
    const { plans } = this.program;
    const later = plans.slice(plans.indexOf(this.plan) + 1);
    return later.filter(({ reads }) => reads.includes(this.finalName(name))).map(({ stage }) => stage.id);
  }

  typeOf(name: string): ColumnType | undefined {
    return this.plan.input.fields.find((field) => field.name === name)?.type;
  }

  /** A column in SQL. A model may be given NaN for a missing number, where a script has read null. */
  value(name: string): string {
    const column = this.names.sql(name);
    return !this.isCode && this.typeOf(name) === "number" ? `nanvl(${column}, NULL)` : column;
  }

  /** The cell that added a column. */
  makerOf(name: string): Lowering | undefined {
    return this.program.cells.findLast((cell) =>
      cell.outputs.some((output) => cell.finalName(output) === name),
    );
  }

  /** A model may be given this column as integers or with NaN, unless one of Spark's stages has made it. */
  isLooseNumber(name: string): boolean {
    if (this.isCode || this.typeOf(name) !== "number") return false;
    const steps = this.makerOf(name)?.steps ?? [];
    return steps.every((step) => "className" in step && step.className === "SQLTransformer");
  }

  /**
   * Whether code may count on a number column having no missing values. A script may meet them in any file,
   * and a snippet provides for them only if the notebook's table has some.
   */
  isComplete(name: string): boolean {
    if (!this.isSnippet) return this.isCode && this.makerOf(name)?.fillsMissing === true;
    const column = this.plan.run && findColumn(this.plan.run.input, name);
    return !(column?.type === "number" && column.values.some(Number.isNaN));
  }

  /** A name for a column that `dropTemporary` takes away again. In code it stays until the pipeline's end. */
  temporary(wanted: `_${string}`): string {
    if (!this.isCode) return this.names.temporary(wanted);
    if (!this.temporaries.has(wanted)) this.temporaries.set(wanted, this.names.free(wanted));
    return this.temporaries.get(wanted)!;
  }

  /** For a stage that changes, renames or removes columns, or that reads all of them. */
  useWholeTable(): void {
    this.usesWholeTable = true;
    this.program.assembled.clear();
    this.program.slotVectors.length = 0;
  }

  /** For a stage whose SQL has no star, so that earlier temporary columns are gone. */
  replaceTable(): void {
    this.useWholeTable();
    this.program.working.clear();
  }

  /** For a stage that must not see earlier temporary columns, such as one that compares whole rows. */
  dropTemporariesNow(): void {
    const { working } = this.program;
    if (working.size > 0) this.addFunction(call("df.drop", [...working]), "drop_temporary");
    this.replaceTable();
  }

  /** For a stage that works on dates. A script sets the time zone itself. */
  useUtc(): void {
    this.needsUtc = true;
    if (this.program.target !== "script")
      this.notice("info", "It assumes that spark.sql.session.timeZone is UTC.");
  }

  notice(level: Notice["level"], message: string): void {
    if (!this.notices.some((notice) => notice.message === message)) this.notices.push({ level, message });
  }

  variable(wanted: string = this.id): string {
    return pythonIdentifier(wanted, this.program.variables);
  }

  /** A list of columns for the next step. In code a long one becomes a variable. It may be `inputs` with a suffix. */
  columnList(
    names: readonly string[],
    wanted: string,
    inputs: readonly string[] = [],
  ): readonly string[] | PythonCode {
    const { lists } = this.program;
    if (!this.isCode || !isLongList(names)) return names;
    if (!lists.variableOf(names))
      this.newLists.push(lists.define(identifier(this.variable(wanted)), names, inputs));
    return lists.variableOf(names)!;
  }

  private withColumnLists(params: SparkParams, variable: string): SparkParams {
    const { inputCols, outputCols } = params as { inputCols?: string[]; outputCols?: string[] };
    return {
      ...params,
      ...(inputCols && { inputCols: this.columnList(inputCols, `${variable}_inputs`) }),
      ...(outputCols && { outputCols: this.columnList(outputCols, `${variable}_outputs`, inputCols) }),
    };
  }

  push(step: NamedStep): void {
    this.steps.push({ ...step, lists: this.newLists.splice(0) });
  }

  /** One of Spark's classes. Returns its variable. */
  add(step: SparkStep, wanted?: string): string {
    const variable = this.variable(wanted);
    this.push({ ...step, params: this.withColumnLists(step.params, variable), variable });
    return variable;
  }

  /** In code only: one of Spark's stages, which a function of a `.py` file makes. */
  addHelper(helper: string, positional: PythonValue[], wanted?: string): void {
    const variable = this.variable(wanted);
    this.push({ variable, code: assignment(variable, helper, positional) });
  }

  /** In code only: `body` is a Python expression that makes a DataFrame from `df`. Spark cannot save it. */
  addFunction(body: PythonCode, wanted?: string): void {
    const variable = this.variable(wanted);
    this.push({ variable, code: assignment(variable, "Step", [py`lambda df: ${body}`]), isFunction: true });
  }

  addSql(statement: string, wanted?: string): void {
    this.add({ className: "SQLTransformer", params: { statement } }, wanted);
  }

  addColumns(names: readonly string[], expressions: readonly string[], wanted?: string): void {
    const added = names.map((name, at) => `${expressions[at]} AS ${this.names.sql(name)}`);
    this.addSql(select(["*", ...added]), wanted);
  }

  /** Like `addColumns`, where the expressions share `value` under the temporary name `shared`. */
  addColumnsFrom(shared: string, value: string, names: readonly string[], expressions: string[]): void {
    if (this.isCode) {
      this.addColumns([shared], [value], shared);
      this.addColumns(names, expressions);
      return this.dropTemporary([shared]);
    }
    // A generator leaves nothing to drop, so a model need not list the columns that stay.
    const row = `transform(array(${value}), ${shared} -> struct(${expressions.join(", ")}))`;
    this.addSql(select(["*", `inline(${row}) AS (${names.map((name) => this.names.sql(name)).join(", ")})`]));
  }

  /** The columns of the stage's input or output, for SQL that cannot use a star. */
  columnNames(side: "input" | "output"): string[] {
    this.listsColumns = true;
    this.useWholeTable();
    return this.run[side].columns.map(({ name }) => name).filter((name) => !this.program.absent.has(name));
  }

  /** Spark 3.5's SQL cannot drop a column, only list the others. */
  selectOutput(wanted?: string): void {
    this.replaceTable();
    this.addSql(select(this.columnNames("output").map((name) => this.names.sql(name))), wanted);
  }

  dropTemporary(names: readonly string[]): void {
    if (this.isCode) for (const name of names) this.program.working.add(name);
    else this.selectOutput();
  }
}
