import { type Notice, UserError } from "../../problems";
import type { StageRun } from "../../stages/core/stage";
import type { ColumnType } from "../../table/column";
import { type PythonCode, pythonIdentifier, type PythonValue } from "../python/literals";
import { call, py } from "../python/template";
import { assignment, type Keywords } from "./code";
import type { Names } from "./names";
import type { PlannedCell } from "./pipeline-plan";
import { type Curves, select } from "./sql";
import type { NamedStep, SparkStep } from "./steps";

/** A script fits again on its own input. A model never does. */
export type Target = "script" | "model";

/** What all cells of one export share. */
export interface Program {
  target: Target;
  names: Names;
  variables: Set<string>;
  plans: readonly PlannedCell[];
  /** The cells so far. */
  cells: Lowering[];
  /** Columns of the notebook that a model's input is not expected to have. */
  absent: ReadonlySet<string>;
}

/** Python for the lists that undo a linear scaler, given its fitted `model`. */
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
  /** How to undo it, if it is a linear scaler. */
  learned?: Learned;
  /** How the cell `undoer` undoes it, if it is not linear. */
  inverseCurves?: (undoer: Lowering) => Curves;
  readonly plan: PlannedCell;
  readonly program: Program;
  readonly names: Names;
  readonly isScript: boolean;

  constructor(plan: PlannedCell, program: Program) {
    this.plan = plan;
    this.program = program;
    this.names = program.names;
    this.isScript = program.target === "script";
  }

  get id(): string {
    return this.plan.stage.id;
  }

  get refits(): boolean {
    return this.isScript && !this.plan.pinned && this.plan.stage.fit !== undefined;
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

  /** The ids of the later stages that read a column. */
  laterReaders(name: string): string[] {
    const { plans } = this.program;
    const later = plans.slice(plans.indexOf(this.plan) + 1);
    return later.filter(({ reads }) => reads.includes(name)).map(({ stage }) => stage.id);
  }

  typeOf(name: string): ColumnType | undefined {
    return this.plan.input.fields.find((field) => field.name === name)?.type;
  }

  /** A column in SQL. A model may be given NaN for a missing number, where a script has read null. */
  value(name: string): string {
    const column = this.names.sql(name);
    return !this.isScript && this.typeOf(name) === "number" ? `nanvl(${column}, NULL)` : column;
  }

  /** The cell that added a column. */
  makerOf(name: string): Lowering | undefined {
    return this.program.cells.findLast(({ outputs }) => outputs.includes(name));
  }

  /** A model may be given this column as integers or with NaN, unless one of Spark's stages has made it. */
  isLooseNumber(name: string): boolean {
    if (this.isScript || this.typeOf(name) !== "number") return false;
    const steps = this.makerOf(name)?.steps ?? [];
    return steps.every((step) => "className" in step && step.className === "SQLTransformer");
  }

  notice(level: Notice["level"], message: string): void {
    this.notices.push({ level, message });
  }

  variable(wanted: string = this.id): string {
    return pythonIdentifier(wanted, this.program.variables);
  }

  add(step: SparkStep, wanted?: string): string {
    const variable = this.variable(wanted);
    this.steps.push({ ...step, variable });
    return variable;
  }

  /** A step of the script alone, which one of its helpers makes. */
  addHelper(helper: string, positional: PythonValue[], keywords: Keywords = {}, wanted?: string): void {
    const variable = this.variable(wanted);
    this.steps.push({ variable, code: assignment(variable, helper, positional, keywords) });
  }

  /** `body` is a Python expression that makes a DataFrame from `df`. */
  addFunction(body: PythonCode, wanted?: string): void {
    this.addHelper("Step", [py`lambda df: ${body}`], {}, wanted);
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
    if (this.isScript) {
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
    return this.run[side].columns.map(({ name }) => name).filter((name) => !this.program.absent.has(name));
  }

  /** Spark 3.5's SQL cannot drop a column, only list the others. */
  selectOutput(wanted?: string): void {
    this.addSql(select(this.columnNames("output").map((name) => this.names.sql(name))), wanted);
  }

  dropTemporary(names: readonly string[]): void {
    if (this.isScript) this.addFunction(call("df.drop", names), "tidy");
    else this.selectOutput();
  }
}
