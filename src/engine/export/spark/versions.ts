import { comment, type Line, lines, py } from "../python/template";
import type { Lowering, Program } from "./lowering";
import type { PlannedCell } from "./pipeline-plan";

/*
 * Spark's stages only append. So a snippet gives each replacement a new name, as a textbook would, and
 * restores the notebook's names and drops columns once, after the pipeline.
 */

const ENDINGS: Record<string, string> = {
  Imputer: "_imputed",
  FillMissing: "_filled",
  ReplaceValues: "_recoded",
  StringIndexer: "_index",
  OneHotEncoder: "_vec",
  Tokenizer: "_words",
  RegexTokenizer: "_words",
  StopWordsRemover: "_filtered",
  CountVectorizer: "_counts",
  HashingTF: "_counts",
  IDF: "_tfidf",
};

/** The stage sees only the columns that it names, and neither their names nor any others matter to it. */
function readsOnlyByName({ stage, reads }: PlannedCell, later: readonly PlannedCell[]): boolean {
  if (stage.id !== "DropColumns")
    return (
      stage.mapsColumns ?? (stage.group === "Models" || ["VectorAssembler", "DateParts"].includes(stage.id))
    );
  const dropped = new Set(reads.map((name) => name.toLowerCase()));
  const isReused = later.some(({ output }) =>
    output.fields.some(({ name }) => dropped.has(name.toLowerCase())),
  );
  return later.length > 0 && !isReused;
}

/** Whether the columns that the first of these cells replaces or drops may stay until the end. */
export function canTidyAtEnd(plans: readonly PlannedCell[]): boolean {
  return plans.every((plan, at) => readsOnlyByName(plan, plans.slice(at + 1)));
}

/** Before the cell is written. */
export function nameVersions({ id, names, plan }: Lowering): void {
  const ending = ENDINGS[id] ?? (plan.params.suffix as string | undefined)?.toLowerCase() ?? "_new";
  for (const { name, working } of plan.replacements)
    names.versions.set(working, names.free(names.original(name) + ending.replaceAll(/\W/g, "_")));
}

/** After it: later cells read its results. */
export function adoptVersions(cell: Lowering): void {
  const { names, plan } = cell;
  for (const { name, working } of plan.replacements) {
    cell.dropTemporary([names.plain(working)]);
    names.versions.set(name, names.plain(working));
    names.versions.delete(working);
  }
}

export function dropAtEnd(cell: Lowering, columns: readonly string[]): void {
  for (const name of columns) {
    cell.dropTemporary([cell.names.original(name)]);
    cell.names.versions.delete(name);
  }
}

/** Moves the newest version of each replaced column into its place in `result`. */
export function restoreNames({ names }: Program): Line {
  const newest = new Map([...names.versions].map(([name, version]) => [names.original(name), version]));
  return (
    newest.size > 0 &&
    lines(
      comment("Each result takes the name and place of its original."),
      py`newest = ${newest}`,
      py`result = result.withColumns({name: result[new] for name, new in newest.items()})`,
    )
  );
}
