import type { StageRun } from "../../../stages/core/stage";
import { missingCount } from "../../../table/statistics";
import { listOf } from "../../../wording";
import { PythonCode, pythonIdentifier } from "../../python/literals";
import { call, comment, joined, type Line, lines, py } from "../../python/template";
import { assembledFeatures } from "../features";
import { reservedNames } from "../library";
import type { FunctionPart, Part, TransformerPart } from "../parts";
import { startsWithNewTable, tableFunction } from "../pipeline-code";
import type { Plan } from "../plan";
import { type Flow, Flows, NoTextbook, textbookFor } from "./flows";
import { modelEnding } from "./model";
import { type Entry, Nesting } from "./nesting";
import { functionCode, isPlain, statementsOf } from "./statements";

export interface Snippet {
  functions: PythonCode[];
  /** They end with `pipeline` and `result`. */
  statements: PythonCode;
  /** Where the values are not the app's. */
  differences: string[];
  /** The app's columns whose values `result` holds, unless it is the whole table. */
  holds?: string[];
}

interface Item<P = Part> {
  part: P;
  run: StageRun;
}

const isUntouched = ({ source, links }: Flow): boolean => typeof source === "string" && links.length === 0;

function rawSources({ source }: Flow): string[] {
  return typeof source === "string" ? [source] : source.inputs.flatMap(rawSources);
}

function assertNoneReadsRecoded(items: readonly Item[]): void {
  const recoded = new Set<string>();
  for (const { part, run } of items) {
    const readsRecoded = run.read.some(({ name }) => recoded.has(name));
    if (part.kind === "transformer") {
      if ([part.textbook].flat().some((textbook) => textbook?.recodes))
        for (const name of part.outputs) recoded.add(name);
    } else if (part.kind === "function" && part.renames) {
      for (const [old, name] of part.renames) if (recoded.has(old)) recoded.add(name);
    } else if (readsRecoded && !(part.kind === "rows" && part.isSkip)) throw new NoTextbook();
  }
}

/** The stages as a textbook has them: rows first, then functions, then nested ColumnTransformers. */
class TextbookWriter {
  private readonly plan: Plan;
  /** The training rows of `df`, if some rows are test rows. */
  private readonly training?: PythonCode;
  private readonly taken = reservedNames();
  private readonly flows = new Flows();
  private readonly differences = new Set<string>();
  private readonly before: PythonCode[] = [];
  private readonly functions: PythonCode[] = [];
  /** The statements of the pipeline's first step, and the columns that they add. */
  private readonly first = { code: [] as PythonCode[], added: new Set<string>() };
  private readonly undoings: Item<FunctionPart>[] = [];
  private model?: Item<TransformerPart>;

  constructor(plan: Plan, training?: PythonCode) {
    this.plan = plan;
    this.training = training;
  }

  write(): Snippet {
    const items = this.plan.stages.flatMap(({ parts, run }) =>
      parts.flatMap((part) => {
        const skipsNothing =
          part.kind === "rows" && part.isSkip && run.output.rowCount === run.input.rowCount;
        return skipsNothing ? [] : { part, run };
      }),
    );
    assertNoneReadsRecoded(items);
    const leading = items.findLastIndex(({ part }) => part.kind === "rows" && !part.isSkip) + 1;
    for (const { part, run } of items.slice(0, leading))
      this.before.push(statementsOf(part, run, this.training, this.differences));
    const rest = items.slice(leading);
    for (const [at, { part, run }] of rest.entries()) {
      const isRestored = ({ name }: { name: string }): boolean =>
        this.undoings.some((undoing) => undoing.run.added.some((column) => column.name === name));
      const undoes = part.kind === "function" && part.undoes;
      if (this.model ? !undoes : run.read.some(isRestored)) throw new NoTextbook();
      if (part.kind === "transformer" && textbookFor(part, 0).predicts) this.model = { part, run };
      else if (part.kind === "transformer") this.flows.add(part, run);
      else if (part.kind === "function") this.addFunction(part, run);
      else this.addSkip(run, rest.slice(0, at));
    }
    return this.finished();
  }

  /** A missing value passes through the transformers, so its row can go before them. */
  private addSkip(run: StageRun, earlier: readonly Item[]): void {
    const incomplete = run.read.filter((column) => missingCount(column) > 0);
    const names = [...new Set(incomplete.flatMap(({ name }) => rawSources(this.flows.of(name, run))))];
    const isRebuilt = names.some((name) => this.first.added.has(name));
    if (names.length === 0 || isRebuilt) throw new NoTextbook();
    this.before.push(py`df = df.dropna(subset=${names})`);
    if (earlier.some((item) => item.run.stage.fitted))
      this.differences.add("Rows with missing values are dropped first, so every step learns from the rest.");
  }

  private addFunction(part: FunctionPart, run: StageRun): void {
    const { flows } = this;
    const added = part.outputs;
    if (part.undoes) return void this.undoings.push({ part, run });
    if (part.renames && flows.made.size > 0) {
      const moved = [...part.renames].map(([old, name]) => [name, flows.of(old, run)] as const);
      for (const [name, flow] of moved) flows.made.set(name, flow);
      return;
    }
    const code = functionCode(part, this.differences);
    if (code.source === "") return;
    const split = part.readsOtherRows ? run.input.columns.filter((column) => "marksSplit" in column) : [];
    const read = run.stage.readsWholeTable && !part.renames ? run.input.columns : [...run.read, ...split];
    const isTouched = (name: string): boolean => flows.made.has(name) || flows.sources.has(name);
    if (!read.some(({ name }) => flows.made.has(name)) && !added.some(isTouched)) {
      this.first.code.push(code);
      for (const name of added) this.first.added.add(name);
      return;
    }
    if (added.length === 0 || ![...read, ...run.added].every(isPlain)) throw new NoTextbook();
    const name = new PythonCode(pythonIdentifier(run.stage.id, this.taken));
    const inputs = read.map((column) => column.name);
    this.functions.push(py`
      def ${name}(df):
          df = pd.DataFrame(df).set_axis(${inputs}, axis=1)
          ${code}
          return df[${added}]`);
    const link = { estimator: py`FunctionTransformer(${name})`, isJoint: true, stage: run.stage.id };
    const results = flows.joined(
      inputs.map((input) => flows.of(input, run)),
      link,
      added,
      run,
    );
    added.forEach((output, at) => flows.made.set(output, results[at]));
  }

  /** The newest columns that the stages make, with their flows. The target is left to the model. */
  private newest(): Map<string, Flow> {
    const { plan, flows } = this;
    const isAssembled = assembledFeatures(plan) !== undefined;
    const made = plan.columns.flatMap((column): [string, Flow][] => {
      const { name, type } = column;
      const flow = flows.made.get(name);
      if (isAssembled && type !== "vector") return [];
      if (flow) return flows.consumed.has(flow) || isUntouched(flow) ? [] : [[name, flow]];
      const canPass = flows.hasSparse ? type === "number" : isPlain(column);
      return this.first.added.has(name) && !flows.sources.has(name) && canPass
        ? [[name, { source: name, links: [] }]]
        : [];
    });
    const features = made.filter(([name]) => !plan.targets.has(name));
    if (features.length === 0 || this.undoings.length > 0) return new Map(made);
    return new Map(features);
  }

  /** Denormalize, as the scaler's own `inverse_transform` on its part of `result`. */
  private undoing(
    { part, run }: Item<FunctionPart>,
    entries: readonly Entry[],
    columns: PythonCode,
  ): PythonCode {
    const { part: scaler, features } = part.undoes!;
    const flows = run.read.map(({ name }) => this.flows.made.get(name));
    const entry = entries.find((each) => flows.every((flow) => flow && each.flows.includes(flow)));
    const isOwnOutput = (flow: Flow | undefined, at: number): boolean =>
      flow?.links.at(-1)?.part === scaler &&
      flow.links.at(-1)!.hasInverse === true &&
      scaler.outputs[features[at]] === run.read[at].name;
    if (!entry || !flows.every(isOwnOutput) || !run.read.every(isPlain) || this.flows.hasSparse)
      throw new NoTextbook();
    const hasOwnNames = entry.steps.length === 1 && entries.length === 1;
    const inverse = py`scaler.inverse_transform(scaled${hasOwnNames ? py`` : py`.set_axis(scaler.feature_names_in_, axis=1)`})`;
    // A FunctionTransformer gives back the DataFrame that its function gives.
    const givesFrame = flows[0]!.links.at(-1)!.estimator.source.startsWith("FunctionTransformer");
    return py`
      # Back to the original units.
      scaler = ${columns}.named_transformers_[${entry.name}]${entry.steps.length > 1 ? py`[-1]` : py``}
      scaled = result.iloc[:, ${columns}.output_indices_[${entry.name}]]
      restored = ${givesFrame ? py`${inverse}.to_numpy()` : inverse}
      result[${run.added.map(({ name }) => name)}] = restored[:, ${flows.map((flow) => entry.flows.indexOf(flow!))}]`;
  }

  private fitting(isWholeTable: boolean): PythonCode {
    const { training } = this;
    const { target } = this.flows;
    const remark = new PythonCode(isWholeTable ? "" : "  # only the columns that the steps give");
    if (!training && target === undefined) return py`result = pipeline.fit_transform(df)${remark}`;
    const rows = training ?? py`df`;
    return py`
      pipeline.fit(${target === undefined ? rows : py`${rows}, ${rows}[${target}]`})
      result = pipeline.transform(df)${remark}`;
  }

  private leftToModel(holds: readonly string[]): Line {
    const left = this.plan.stages.filter(
      ({ run, parts }) =>
        parts.some((part) => part.kind === "transformer") &&
        run.added.every(({ name }) => this.plan.targets.has(name) && !holds.includes(name)),
    );
    const names = [...new Set(left.map(({ run }) => run.stage.id))];
    return (
      names.length > 0 &&
      comment(`The pipeline makes features, so it leaves out ${listOf(names)} on the target.`)
    );
  }

  private finished(): Snippet {
    const model = this.model && modelEnding(this.model, this.undoings.splice(0), this.flows);
    const newest = this.flows.made.size > 0 && !model ? this.newest() : new Map<string, Flow>();
    const nesting = new Nesting(this.taken);
    const entries = nesting.entries(model ? [model.features] : [...newest.values()], false);
    const steps: PythonCode[] = [];
    if (this.first.code.length > 0) {
      const name = pythonIdentifier(this.first.added.size > 0 ? "add columns" : "choose columns", this.taken);
      this.functions.unshift(tableFunction(name, lines(...this.first.code)));
      steps.push(py`FunctionTransformer(${new PythonCode(name)})`);
    }
    const isNested = entries.length === 1 && nesting.isColumnTransformer(entries[0].steps[0]);
    if (isNested && this.undoings.length > 0) throw new NoTextbook();
    if (isNested) steps.push(...entries[0].steps);
    else if (entries.length > 0) steps.push(nesting.columnTransformer("columns", entries));
    if (model) steps.push(model.step);
    const givesFrame = !model && entries.length > 0 && !this.flows.hasSparse;
    const pipeline =
      steps.length === 0
        ? py`make_pipeline(FunctionTransformer())  # no stage is left for it`
        : py`${call("make_pipeline", steps)}${givesFrame ? py`.set_output(transform="pandas")` : py``}`;
    const holds = model?.holds ?? [
      ...newest.keys(),
      ...this.undoings.flatMap(({ run }) => run.added.map(({ name }) => name)),
    ];
    const rows = lines(...this.before);
    const statements = joined(
      [
        this.before.length > 0 &&
          lines(
            py`# A Pipeline cannot change the rows, so this comes first.`,
            !startsWithNewTable(rows) && py`df = df.copy()`,
            rows,
          ),
        lines(
          !model && entries.length > 0 && this.leftToModel(holds),
          ...nesting.statements,
          py`pipeline = ${pipeline}`,
          model ? model.fitting(this.training ?? py`df`) : this.fitting(entries.length === 0),
          ...this.undoings.map((item) => this.undoing(item, entries, steps.at(-1)!)),
        ),
      ],
      "\n\n",
    );
    const differences = [...this.differences, ...nesting.differences, ...(model?.differences ?? [])];
    return {
      functions: this.functions,
      statements,
      differences,
      holds: entries.length > 0 ? holds : undefined,
    };
  }
}

/** Throws `NoTextbook` where the library's own classes cannot repeat the stages. */
export function textbookOf(plan: Plan, training?: PythonCode): Snippet {
  return new TextbookWriter(plan, training).write();
}
