import { type Notice, UserError } from "../../problems";
import type { StageRun } from "../../stages/core/stage";
import { findColumn, type Table } from "../../table/table";
import type { ExportedCode, ExportInput } from "../export-input";
import { LINE_WIDTH, namesUsedIn, type PythonCode } from "../python/literals";
import { packed } from "../python/packed";
import { needsOf } from "../python/program";
import { comment, joined, lines, py } from "../python/template";
import { missingCode } from "../reading/rules";
import { scriptLibrary } from "./library";
import { pipelineCode } from "./pipeline-code";
import { type Plan, planStages } from "./plan";
import { NoTextbook } from "./textbook/flows";
import { type Snippet, textbookOf } from "./textbook/writer";

/** Long calls and lists fill lines of these widths. The first that keeps to the line limit is used. */
const WIDTHS = [undefined, LINE_WIDTH, 120, Infinity];

const lineLimit = (stageCount: number): number => 15 + 5 * stageCount;

const ASSUMPTION =
  "Assumes clean data in df: numbers as numbers, and no missing values unless a stage fills them.";

export interface ExportedSnippet extends ExportedCode {
  /** The app's columns whose values `result` holds, unless it is the whole table. */
  holds?: string[];
}

/** A stage that undoes another comes with it, if the table still has what that one was fitted on. */
function runsOf({ fitted }: ExportInput, cellId: string | undefined): readonly StageRun[] {
  if (cellId === undefined) return fitted.runs;
  const run = fitted.runs.find((one) => one.cellId === cellId);
  if (!run) throw new UserError("It has no result yet.");
  const undone = run.stage.id === "Denormalize" ? run.earlier.get(run.params.of as string) : undefined;
  return undone?.read.every((column) => findColumn(run.input, column.name) === column)
    ? [undone, run]
    : [run];
}

/** With the script's classes, which give the app's values. */
function exactSnippet(plan: Plan, hasTestRows: boolean): Snippet {
  const { functions, run } = pipelineCode(plan, hasTestRows, "snippet");
  return { functions, statements: run, differences: [] };
}

function snippetOf(plan: Plan, hasTestRows: boolean): Snippet & { isExact?: boolean } {
  const changesRows = plan.stages.some(({ parts }) => parts.some(({ kind }) => kind === "rows"));
  try {
    return textbookOf(
      plan,
      hasTestRows ? (changesRows ? py`df[train[df.index]]` : py`df[train]`) : undefined,
    );
  } catch (error) {
    if (!(error instanceof NoTextbook)) throw error;
    return { ...exactSnippet(plan, hasTestRows), isExact: true };
  }
}

function splitColumnOf(table: Table): string | undefined {
  return table.isTest && table.columns.find((column) => "marksSplit" in column)?.name;
}

/**
 * Only the imports and the pipeline, for a DataFrame called `df`. It ends with `pipeline` and `result`.
 * With a `cellId` it is that one stage, and `df` is the table in front of it.
 */
export async function exportSnippet(input: ExportInput, cellId?: string): Promise<ExportedSnippet> {
  const runs = runsOf(input, cellId);
  const table = runs[0]?.input ?? input.loaded.table;
  const plan = planStages(runs, table);
  const usesTestRows = plan.stages.some(
    ({ run, parts }) =>
      (run.stage.fitted && !run.pinned) ||
      parts.some((part) => part.kind === "rows" && namesUsedIn(part.code.source).has("train")),
  );
  const split = usesTestRows ? splitColumnOf(table) : undefined;
  const isUnmarked = usesTestRows && table.isTest !== undefined && split === undefined;
  const { functions, statements, differences, holds, isExact } = snippetOf(plan, split !== undefined);

  const notices: Notice[] = [
    ...plan.stages.flatMap((stage) =>
      isExact || stage.parts.every((part) => part.kind !== "transformer") ? stage.notices : [],
    ),
    ...differences.map((message): Notice => ({ level: "info", message })),
  ];
  const unmarked = "No column marks the test rows here, so they are fitted on too.";
  if (isUnmarked) notices.push({ level: "warning", message: unmarked });
  const opening = lines(
    comment(ASSUMPTION),
    ...differences.map(comment),
    isUnmarked && comment(unmarked),
    ...(isExact ? [] : plan.stages.map(({ warning }) => warning)),
    split !== undefined && py`train = df[${split}] == "train"`,
    isUnmarked && namesUsedIn(statements.source).has("train") && py`train = pd.Series(True, df.index)`,
  );
  const body = lines(opening, statements);
  const used = namesUsedIn(lines(...functions, body).source);
  const readers = plan.readers.filter(({ source }) => used.has(/^def (\w+)/.exec(source)![1]));
  const tables = plan.constants.definition([...functions, body]) || py``;
  const { imports, definitions } = needsOf(
    [...readers, ...functions, tables, body],
    scriptLibrary(missingCode(plan.missing)),
  );
  const defined = [...definitions.values(), ...readers, ...functions];
  const versions = WIDTHS.map((width) => {
    const fill = (code: PythonCode): PythonCode => (width ? packed(code, width) : code);
    const isTightest = width === Infinity;
    const gap = defined.length > 0 && !isTightest ? "\n\n\n" : "\n\n";
    return `${joined([fill(imports), ...defined, isTightest ? fill(tables) : tables, fill(body)], gap).source}\n`;
  });
  const code = versions.find((version) => version.split("\n").length - 1 <= lineLimit(runs.length));
  return { code: code ?? versions[0], notices, holds };
}
