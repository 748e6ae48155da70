import type { StageRun } from "../../../stages/core/stage";
import { isLabel, unknownIndex } from "../../../stages/models/labels";
import { missingCount } from "../../../table/statistics";
import { getColumn } from "../../../table/table";
import type { PythonCode } from "../../python/literals";
import { call, lines, py } from "../../python/template";
import type { FunctionPart, TransformerPart } from "../parts";
import { type Flow, type Flows, NoTextbook, textbookFor } from "./flows";

/** A model as the last step of a snippet's pipeline. */
export interface ModelEnding {
  features: Flow;
  step: PythonCode;
  /** Fits `pipeline` on these rows, and makes `result`. */
  fitting(rows: PythonCode): PythonCode;
  holds: string[];
  differences: string[];
}

/** `undoings` are the Denormalize stages after it. They must take its prediction all the way back, or be none. */
export function modelEnding(
  { part, run }: { part: TransformerPart; run: StageRun },
  undoings: readonly { part: FunctionPart; run: StageRun }[],
  flows: Flows,
): ModelEnding {
  const { estimator, classifies, differs } = textbookFor(part, 0);
  const differences = differs ? [differs] : [];
  const label = part.target === undefined ? undefined : flows.of(part.target, run);
  const { source: target, links = [] } = label ?? {};
  if (typeof target === "object") throw new NoTextbook();
  const isIndexed = classifies && links.length === 1 && links[0].stage === "StringIndexer";
  const rescalings = isIndexed ? [] : links;
  if (isIndexed) differences.push("The prediction is the class itself, not its index.");

  let column = run.added.at(-1)!.name;
  if (undoings.length !== rescalings.length) throw new NoTextbook();
  for (const [at, undoing] of undoings.entries()) {
    const { hasInverse, part: scaler, differs: own } = rescalings.at(-1 - at)!;
    const { read, added } = undoing.run;
    if (!hasInverse || scaler !== undoing.part.undoes!.part || read.length > 1 || read[0].name !== column)
      throw new NoTextbook();
    column = added[0].name;
    if (own) differences.push(own);
  }
  const transformers = rescalings.map((link) => link.estimator);
  const transformer = transformers.length > 1 ? call("make_pipeline", transformers) : transformers[0];

  const first = run.earlier.values().next().value?.input ?? run.input;
  const given =
    first.columns.find(({ name }) => name === target) ??
    (part.target === undefined ? undefined : getColumn(run.input, part.target));
  const unknown = isLabel(given) ? unknownIndex(given) : undefined;
  const lacksLabels = given !== undefined && missingCount(given) > 0;
  return {
    features: flows.of(part.inputs[0], run),
    step: transformer ? call("TransformedTargetRegressor", [estimator!], { transformer }) : estimator!,
    fitting(all) {
      const rows = lacksLabels || unknown !== undefined ? py`labelled` : all;
      // pandas reads true/false values with gaps as objects, which no model takes.
      const cast = lacksLabels && given.type === "boolean" ? py`.astype(bool)` : py``;
      return lines(
        lacksLabels && py`labelled = ${all}.dropna(subset=${[target!]})`,
        unknown !== undefined &&
          py`labelled = ${all}.loc[df[${target!}] != ${unknown}]  # the index of a missing label`,
        py`pipeline.fit(${target === undefined ? rows : py`${rows}, ${rows}[${target}]${cast}`})`,
        py`result = pd.DataFrame({${column}: pipeline.predict(df)}, df.index)`,
      );
    },
    holds: isIndexed ? [] : [column],
    differences,
  };
}
