import type { RawParams } from "../../problems";
import type { StageRun } from "../../stages/core/stage";
import { getColumn } from "../../table/table";
import { PythonCode, pythonIdentifier } from "../python/literals";
import type { Caveats } from "./caveats";
import { type Line, lines, py } from "../python/template";
import { isWideSparse } from "./vector-cells";

/** What the script knows of a column, beyond what the app's table says. */
export interface ColumnFacts {
  /** Its stage was left out. */
  absent?: boolean;
  /** Its cells are sparse vectors. */
  sparse?: boolean;
  /** What its slots stand for is learned from the data. */
  learnedSlots?: boolean;
  /** For category indices: how many there are, and their labels. */
  categories?: { count: PythonCode; labels?: PythonCode; holdsOnlyThese?: boolean };
}

/** From scaled values `X` of the given features (all, if not given) to their original units. */
export type Undo = (features: number[] | undefined, keepsSparse: boolean) => PythonCode;

/** What earlier stages leave for later ones. */
export interface ScriptState {
  readonly caveats: Caveats;
  readonly facts: Map<string, ColumnFacts>;
  readonly undo: Map<string, Undo>;
  readonly variables: Set<string>;
}

/** Thrown by a stage whose settings have no equivalent. The message ends "… is left out, because". */
export class NoEquivalent extends Error {}

/** One stage on its way into the script, where `df` is the table. */
export class Step<P = RawParams, F = RawParams> {
  readonly run: StageRun<P, F>;
  readonly state: ScriptState;

  constructor(run: StageRun<P, F>, state: ScriptState) {
    this.run = run;
    this.state = state;
  }

  /** The name of the stage's first new column. */
  get output(): string {
    return this.run.added[0].name;
  }

  /** A variable that no other stage overwrites. */
  variable(wanted: string): PythonCode {
    return new PythonCode(pythonIdentifier(wanted, this.state.variables));
  }

  facts(name: string): ColumnFacts {
    return this.state.facts.get(name) ?? {};
  }

  note(name: string, facts: ColumnFacts): void {
    this.state.facts.set(name, { ...this.facts(name), ...facts });
  }

  isVector(name: string): boolean {
    return getColumn(this.run.input, name).type === "vector";
  }

  /** A narrow vector is held dense, unless it comes from a sparse one and so may grow with the data. */
  staysSparse(output: string = this.output): boolean {
    const column = getColumn(this.run.output, output);
    if (column.type !== "vector" || column.storage.layout === "dense") return false;
    return isWideSparse(column) || this.run.read.some(({ name }) => this.facts(name).sparse);
  }

  /** Number columns, or one vector, as a matrix: a SciPy one if `asSparse`. */
  matrix(names: readonly string[], asSparse = false): PythonCode {
    const [first] = names;
    if (this.facts(first).sparse) return py`sparse_matrix(df[${first}])${asSparse ? py`` : py`.toarray()`}`;
    const hasTruths = names.some((name) => getColumn(this.run.input, name).type === "boolean");
    const plain = hasTruths ? py`df[${names}].astype(float)` : py`df[${names}]`;
    const dense = this.isVector(first) ? py`np.stack(df[${first}])` : py`${plain}.to_numpy()`;
    return asSparse ? py`sparse.csr_array(${dense})` : dense;
  }

  /** Runs `code` on the vector `input` as `X`, and stores `result` as the stage's one new vector. */
  mapVector(
    input: string,
    code: Line,
    result: PythonCode,
    asSparse: boolean = this.staysSparse(),
  ): PythonCode {
    return lines(py`X = ${this.matrix([input], asSparse)}`, code, this.store([this.output], result));
  }

  /** Stores a matrix as number columns, or as one vector. */
  store(
    names: readonly string[],
    matrix: PythonCode,
    asSparse: boolean = this.staysSparse(names[0]),
  ): PythonCode {
    const [first] = names;
    if (getColumn(this.run.output, first).type !== "vector") return py`df[${names}] = ${matrix}`;
    this.note(first, { sparse: asSparse });
    return asSparse ? py`df[${first}] = sparse_rows(${matrix})` : py`df[${first}] = list(${matrix})`;
  }

  /** The training rows of a matrix, a column or the frame. */
  training(rows: PythonCode): PythonCode {
    return this.run.input.isTest ? py`${rows}[train[df.index]]` : rows;
  }

  /** Does with the `invalid` rows what `handleInvalid` says. Keeping them is left to the stage. */
  handleInvalid(choice: string, invalid: PythonCode, what: string): Line {
    if (choice === "skip") return py`df = df[~${invalid}]`;
    return choice === "error" && this.refuse(invalid, what);
  }

  handleMissing(choice: string, names: readonly string[] | PythonCode, what = "a value is missing"): Line {
    if (choice === "skip") return py`df = df.dropna(subset=${names})`;
    return this.handleInvalid(choice, py`df[${names}].isna().any(axis=1)`, what);
  }

  /** Says that `what` comes from the app's table, when another table could change it. */
  carried(what: string): PythonCode {
    return this.state.caveats.inform(
      `${this.run.stage.id} uses ${what} as found in the notebook's table. Check them for a table with other values.`,
    );
  }

  refuse(invalid: PythonCode, what: string): PythonCode {
    return py`refuse(${invalid}, ${`${this.run.stage.id}: ${what}`})`;
  }
}
