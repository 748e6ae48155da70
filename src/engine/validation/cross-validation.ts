import { type Notice, UserError } from "../problems";
import { finalFeatures } from "../result/final-features";
import { currentFeatures } from "../stages/core/suggestions";
import { rowsWhere, takeRows } from "../table/rows";
import type { Table } from "../table/table";
import type { Task } from "../task";
import { countOf, formatNumber, listOf } from "../wording";
import { type Design, designOf, MOST_FEATURES, varyingCount } from "./design";
import type { Fold } from "./folds";
import { leakageOf } from "./leakage";
import { LEARNERS } from "./learners";
import { refit, type Refitted } from "./refit";
import { guessOf, type Scores, scoresOf } from "./scores";
import type { Study } from "./study";
import { followTarget } from "./target";
import { type Variant, variantsOf } from "./variants";

export interface VariantResult {
  variant: Variant;
  /** For each fold that is done, the scores of each of `LEARNERS`. */
  folds: Scores[][];
  featureCount?: number;
  /** What had to be done to get a score, by topic, from the first fold that needed it. */
  remarks: Map<string, string>;
  /** Why there is no score. */
  refusal?: string;
}

/** What the variants share within one fold. */
interface FoldState {
  /** The held-out rows are its test rows, so that no stage learns from them. */
  table: Table;
  /** The user's pipeline, or why it fails here. */
  whole: Refitted | UserError;
  /** Rows of the study's table. Every variant is scored on the same ones. */
  scored: Uint32Array;
  guess: number;
  /** How many raw features are not constant. */
  rawVarying: number;
  /** The predictions for the raw features and for the whole pipeline, which other variants often repeat. */
  known: { design: Design; labels: Float64Array; predictions: Float64Array[] }[];
}

/** Of one design that is kept to be recognized again. */
const MOST_KEPT_VALUES = 2_000_000;

function areEqual(a: Float64Array, b: Float64Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

function asRefusal(error: unknown): UserError {
  if (error instanceof UserError) return error;
  throw error;
}

/** Scores every variant in every fold. Its fields can be read while `run` is at work. */
export class CrossValidation {
  readonly study: Study;
  readonly results: VariantResult[];
  /** The scores of always guessing, by fold. */
  readonly guesses: Scores[] = [];
  readonly notices: Notice[];
  private readonly rowOfId: Map<number, number>;

  constructor(study: Study) {
    this.study = study;
    this.results = variantsOf(study).map((variant) => ({ variant, folds: [], remarks: new Map() }));
    this.notices = [...leakageOf(study), ...study.notices];
    this.rowOfId = new Map(Array.from(study.table.rowIds!, (id, row) => [id, row]));
  }

  async run(task: Task): Promise<void> {
    const states: FoldState[] = [];
    for (const fold of this.study.folds) states.push(await this.open(fold, task));
    this.noteDroppedRows(states);
    for (const result of this.results) {
      try {
        for (const state of states) result.folds.push(await this.score(result, state, task));
      } catch (error) {
        Object.assign(result, { refusal: asRefusal(error).message, folds: [] });
      }
    }
  }

  /** For each row of a table that stages have made, its row in the study's table. */
  private studyRows({ rowIds }: Table): Uint32Array {
    if (!rowIds) throw new UserError("A stage makes new rows, which belong to no fold.");
    return rowIds.map((id) => this.rowOfId.get(id)!);
  }

  private labelsAt(rows: Uint32Array): Float64Array {
    return Float64Array.from(rows, (row) => this.study.labels[row]);
  }

  private async open({ training, heldOut }: Fold, task: Task): Promise<FoldState> {
    const { labels, classCount } = this.study;
    const rows = Uint32Array.from([...training, ...heldOut]).sort();
    const held = new Set(heldOut);
    const table = {
      ...takeRows(this.study.table, rows),
      isTest: Uint8Array.from(rows, (row) => Number(held.has(row))),
    };
    const cells = this.results.find(({ variant }) => variant.kind === "pipeline")?.variant.cells ?? [];
    const whole = await refit(table, cells, task).catch(asRefusal);
    const kept = new Set(
      whole instanceof UserError || !whole.output.rowIds ? rows : this.studyRows(whole.output),
    );
    const isLabelled = (row: number): boolean => !Number.isNaN(labels[row]);
    const [taught, scored] = [
      training.filter(isLabelled),
      heldOut.filter((row) => isLabelled(row) && kept.has(row)),
    ];
    if (taught.length === 0 || scored.length === 0)
      throw new UserError(
        `A fold has no rows to ${taught.length === 0 ? "learn from" : "score"}. Use fewer folds, choose them in another way, or drop fewer rows.`,
      );
    const guess = guessOf(this.labelsAt(taught), classCount);
    this.guesses.push(
      scoresOf(this.labelsAt(scored), new Float64Array(scored.length).fill(guess), classCount),
    );
    return { table, whole, scored, guess, rawVarying: 0, known: [] };
  }

  private noteDroppedRows(states: readonly FoldState[]): void {
    const { folds, labels } = this.study;
    const labelled = folds
      .flatMap(({ heldOut }) => [...heldOut])
      .filter((row) => !Number.isNaN(labels[row])).length;
    const scored = states.reduce((sum, state) => sum + state.scored.length, 0);
    if (scored === labelled) return;
    const message = `Your pipeline drops rows. So that scores can be compared, all are from the ${formatNumber(scored)} of ${countOf(labelled, "held-out row")} that it keeps.`;
    this.notices.push({ level: "info", message });
  }

  private prepare(
    { kind, cells, omits }: Variant,
    { table, whole }: FoldState,
    task: Task,
  ): Refitted | Promise<Refitted> {
    if (kind === "raw" || kind === "scaler") return refit(table, cells, task);
    if (!(whole instanceof UserError))
      return omits ? refit(table, cells, task, { cellId: omits, whole }) : whole;
    throw omits ? new UserError("Your pipeline has no score to compare with.") : whole;
  }

  /** What a model is fitted to, by row of the study's table, and how its predictions are taken back. */
  private fittedTarget({ runs }: Refitted): ReturnType<typeof followTarget> & { values: Float64Array } {
    const { target, labels, classCount } = this.study;
    const followed = followTarget(target, classCount > 0 ? [] : runs);
    if (!followed.version) return { ...followed, values: labels };
    const { column, table } = followed.version;
    const values = new Float64Array(labels.length).fill(NaN);
    this.studyRows(table).forEach((row, at) => (values[row] = column.values[at]));
    return { ...followed, values };
  }

  private async score(result: VariantResult, state: FoldState, task: Task): Promise<Scores[]> {
    const { classCount } = this.study;
    const prepared = await this.prepare(result.variant, state, task);
    const { output, alsoOff, lenient } = prepared;
    const [rows, target] = [this.studyRows(output), this.fittedTarget(prepared)];
    const placeOfRow = new Map(Array.from(state.scored, (row, at) => [row, at]));
    const training = rowsWhere(
      output.rowCount,
      (at) => !output.isTest![at] && Number.isFinite(target.values[rows[at]]),
    );
    const heldOut = rowsWhere(output.rowCount, (at) => placeOfRow.has(rows[at]));
    if (training.length === 0) throw new UserError("No row is left to learn from.");
    const design = designOf(finalFeatures(prepared), training, heldOut);
    const labels = Float64Array.from(training, (at) => target.values[rows[at]]);
    const predictions = await this.predict(result.variant, state, design, labels, task);

    const unused = currentFeatures(output).filter(({ type }) => type === "text" || type === "tokens");
    const { kind } = result.variant;
    if (kind === "raw") state.rawVarying = varyingCount(design);
    // RobustScaler does this to a column with no spread between its quartiles, which every model notices.
    const flattened = kind === "scaler" ? state.rawVarying - varyingCount(design) : 0;
    const remarks = {
      flattened:
        flattened > 0 && `It makes ${countOf(flattened, "feature")} constant, which no model can then use.`,
      alsoOff: alsoOff.length > 0 && `${listOf(alsoOff)} ${alsoOff.length > 1 ? "are" : "is"} then off too.`,
      unused:
        unused.length > 0 && `${countOf(unused.length, "text column is", "text columns are")} left out.`,
      filled: design.isFilled && "Missing values get the median.",
      lenient: lenient.length > 0 && `${listOf(lenient)} had to keep unseen or missing values.`,
      width:
        design.featureCount > MOST_FEATURES &&
        design.width === MOST_FEATURES &&
        `Only the ${design.width} features that are least often 0 are used.`,
      dropped: heldOut.length < state.scored.length && "Rows that it drops get the guess.",
      undone: target.undone.length > 0 && `Predictions are taken back through ${listOf(target.undone)}.`,
      lost: target.lost && `What ${target.lost} does to the target cannot be undone, so it is not used.`,
    };
    for (const [topic, remark] of Object.entries(remarks))
      if (remark && !result.remarks.has(topic)) result.remarks.set(topic, remark);
    result.featureCount = Math.max(result.featureCount ?? 0, design.featureCount);

    const actual = this.labelsAt(state.scored);
    return predictions.map((fitted) => {
      const predicted = new Float64Array(actual.length).fill(state.guess);
      heldOut.forEach((at, order) => {
        const restored = target.restore(fitted[order]);
        if (Number.isFinite(restored)) predicted[placeOfRow.get(rows[at])!] = restored;
      });
      return scoresOf(actual, predicted, classCount);
    });
  }

  private async predict(
    variant: Variant,
    { known }: FoldState,
    design: Design,
    labels: Float64Array,
    task: Task,
  ): Promise<Float64Array[]> {
    const repeated = known.find(
      (other) =>
        areEqual(other.labels, labels) &&
        areEqual(other.design.heldOut, design.heldOut) &&
        areEqual(other.design.training, design.training),
    );
    if (repeated) return repeated.predictions;
    const predictions: Float64Array[] = [];
    for (const learner of LEARNERS)
      predictions.push(await learner.predict(design, labels, this.study.classCount, task));
    const isBaseline = variant.kind === "raw" || variant.kind === "pipeline";
    if (isBaseline && design.training.length <= MOST_KEPT_VALUES) known.push({ design, labels, predictions });
    return predictions;
  }
}
