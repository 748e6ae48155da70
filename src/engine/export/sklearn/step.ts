import type { RawParams } from "../../problems";
import type { StageRun } from "../../stages/core/stage";
import { getColumn } from "../../table/table";
import type { PythonCode, PythonValue } from "../python/literals";
import { call, type Line, lines, py, unless } from "../python/template";
import type { Caveats } from "./caveats";
import type { Constants } from "./constants";
import type { FunctionPart, RowsPart, TransformerPart } from "./parts";
import { isWideSparse } from "./vector-cells";

/** What the script knows of a column, beyond what the app's table says. */
export interface ColumnFacts {
  /** Its stage was left out. */
  absent?: boolean;
  /** Its cells are sparse vectors. */
  sparse?: boolean;
  /** What its slots stand for is learned from the data. */
  learnedSlots?: boolean;
  /** It is an assembled vector, or made from one. */
  assembled?: boolean;
  /** For category indices: the transformer whose `labels_` say what they stand for. */
  indexer?: TransformerPart;
  /** Its last index stands for the labels that were not seen. */
  hasUnseenIndex?: boolean;
  /** Its categories are the same on any table. */
  fixedCategories?: boolean;
}

/** What earlier stages leave for later ones. */
export interface ScriptState {
  readonly caveats: Caveats;
  readonly constants: Constants;
  readonly facts: Map<string, ColumnFacts>;
  /** Functions that read the other tables that stages need. */
  readonly readers: PythonCode[];
  /** The transformer of a stage that can be undone. It is pinned if the stage is no part of this export. */
  scalerOf(run: StageRun): { part: TransformerPart; isExported: boolean };
}

/** Thrown by a stage whose settings have no equivalent. The message ends "… is left out, because". */
export class NoEquivalent extends Error {}

export const PINNED = py`# Pinned in the notebook, so not fitted.`;

export interface TransformerOptions extends Partial<Omit<TransformerPart, "kind" | "slots">> {
  /** By default, as the app's vector is. */
  givesSparse?: boolean;
  refusesMissing?: boolean;
}

/** One stage on its way into Python. Its form makes parts with `transformer`, `function` and `rows`. */
export class Step<P = RawParams, F = RawParams> {
  readonly run: StageRun<P, F>;
  readonly state: ScriptState;
  private readonly factsBefore: ReadonlyMap<string, ColumnFacts>;

  constructor(run: StageRun<P, F>, state: ScriptState) {
    this.run = run;
    this.state = state;
    this.factsBefore = new Map(state.facts);
  }

  /** The columns in `inputCol`, `inputCols` or `featuresCol`. */
  get inputs(): string[] {
    const { inputCol, inputCols, featuresCol } = this.run.params as RawParams;
    return [inputCol ?? inputCols ?? featuresCol ?? []].flat() as string[];
  }

  /** The stage's new columns. With `replace` they have their inputs' names. */
  get outputs(): string[] {
    return this.run.added.map(({ name }) => name);
  }

  /** The outputs that stand for the inputs, without any flags that follow them. */
  get results(): string[] {
    return (this.run.params as RawParams).addIndicator
      ? this.outputs.slice(0, this.inputs.length)
      : this.outputs;
  }

  get output(): string {
    return this.outputs[0];
  }

  /** A step of the Pipeline that fits `estimator` on the inputs, and stores its result as the outputs. */
  transformer({ givesSparse, refusesMissing, ...options }: TransformerOptions): TransformerPart {
    const { inputs = this.inputs, outputs = this.results } = options;
    const makesVector = getColumn(this.run.output, outputs[0]).type === "vector";
    const isSparse = makesVector && (givesSparse ?? this.staysSparse(outputs[0]));
    const { takesSparse = isSparse } = options;
    const { reads = inputs.some((name) => this.isVector(name)) ? "slots" : "columns" } = options;
    const meetsSparse = takesSparse || inputs.some((name) => this.facts(name).sparse);
    const slots = call(meetsSparse ? "SparseSlots" : "Slots", [], {
      allow_missing: unless(true, !refusesMissing),
      dense: unless(false, meetsSparse && !takesSparse),
    });
    for (const name of outputs) this.note(name, { sparse: isSparse });
    return {
      kind: "transformer",
      stepClass: makesVector ? (isSparse ? "AddSparseVector" : "AddVector") : "AddColumns",
      ...options,
      comment: lines(this.run.pinned && PINNED, options.comment),
      slots: reads === "slots" ? slots : undefined,
      inputs,
      outputs,
      reads,
      takesSparse,
    };
  }

  /** A step of the Pipeline that runs pandas statements on `df`, a copy of the table. */
  function(code: PythonCode, options: Partial<Omit<FunctionPart, "kind" | "code">> = {}): FunctionPart {
    return { kind: "function", code, outputs: this.results, ...options };
  }

  /** A function outside the Pipeline, whose statements assign other rows to `df`. */
  rows(code: PythonCode, options: Omit<RowsPart, "kind" | "code"> = {}): RowsPart {
    return { kind: "rows", code, ...options };
  }

  /** For `handleInvalid: skip`: drops the rows in which one of these columns is missing. */
  skipMissing(handleInvalid: string, names: readonly string[]): RowsPart | false {
    return handleInvalid === "skip" && this.rows(py`df = df.dropna(subset=${names})`, { isSkip: true });
  }

  /** The value itself if it is short, and otherwise its entry in the script's one constant. */
  constant(name: string, value: PythonValue): PythonCode {
    return this.state.constants.entry(`${this.run.stage.id} ${name}`, value);
  }

  /** Of a column in front of the stage. */
  facts(name: string): ColumnFacts {
    return this.factsBefore.get(name) ?? {};
  }

  /** Of a column after the stage. */
  note(name: string, facts: ColumnFacts): void {
    this.state.facts.set(name, { ...this.state.facts.get(name), ...facts });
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

  /** In a function: number columns, or one vector, as a matrix. It is a SciPy one if `asSparse`. */
  matrix(names: readonly string[], asSparse = false): PythonCode {
    const [first] = names;
    if (this.facts(first).sparse) return py`sparse_matrix(df[${first}])${asSparse ? py`` : py`.toarray()`}`;
    const dense = this.isVector(first) ? py`np.stack(df[${first}])` : py`df[${names}].to_numpy(float)`;
    return asSparse ? py`sparse.csr_array(${dense})` : dense;
  }

  /** In a function: stores a matrix as the stage's number columns, or as its one vector. */
  store(matrix: PythonCode, asSparse: boolean = this.staysSparse()): PythonCode {
    const { output } = this;
    if (getColumn(this.run.output, output).type !== "vector") return py`df[${this.outputs}] = ${matrix}`;
    this.note(output, { sparse: asSparse });
    return asSparse ? py`df[${output}] = sparse_rows(${matrix})` : py`df[${output}] = list(${matrix})`;
  }

  /** Says that `what` comes from the app's table, when another table could change it. */
  carried(what: string): PythonCode {
    return this.state.caveats.inform(
      `${this.run.stage.id} uses ${what} as found in the notebook's table. Check them for a table with other values.`,
    );
  }

  /** In a function: stops at the first row that `invalid` marks. */
  refuse(invalid: PythonCode, what: string): Line {
    return py`refuse(${invalid}, ${`${this.run.stage.id}: ${what}`})`;
  }
}

/** A function of a matrix as a transformer. With `keepsNames`, each result is named after its input. */
export function functionTransformer(
  name: PythonCode,
  settings: Record<string, PythonValue | undefined> = {},
  keepsNames = true,
): PythonCode {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return call("FunctionTransformer", [name], {
    kw_args: given.length > 0 ? new Map(given as [string, PythonValue][]) : undefined,
    feature_names_out: keepsNames ? "one-to-one" : undefined,
  });
}

/** A function of single values as a transformer, which keeps a sparse matrix sparse. */
export function valueTransformer(
  name: PythonCode,
  settings: Record<string, PythonValue | undefined>,
  isSparse: boolean,
): PythonCode {
  return isSparse
    ? functionTransformer(py`on_stored`, { function: name, ...settings })
    : functionTransformer(name, settings);
}
