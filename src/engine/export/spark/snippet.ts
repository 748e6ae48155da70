import { type Notice, UserError } from "../../problems";
import { quoted } from "../../wording";
import type { ExportedCode } from "../export-input";
import { LINE_WIDTH, namesUsedIn, type PythonCode } from "../python/literals";
import { needsOf } from "../python/program";
import { comment, joined, lines, py } from "../python/template";
import { assignment, paragraphs } from "./code";
import { assertExportable, type LoweredProgram, lowerPipeline, noticesOf } from "./lower";
import type { Lowering } from "./lowering";
import type { SparkInput } from "./pipeline-plan";
import { LIBRARY } from "./script/library";
import { packed } from "../python/packed";
import { finishResult, splitColumnOf, stageList, trainingRows } from "./script/pipeline-code";
import { cellHeading, noticeComments, stepCode } from "./script/step-code";
import type { NamedStep } from "./steps";
import { restoreNames } from "./versions";

interface Layout {
  hasHeadings: boolean;
  /** Calls and lists fill lines of this width. Without one, each argument of a long call has a line. */
  width?: number;
  /** Each fitted table takes one line, however long. */
  hasFlatTables?: boolean;
}

/** From the most spacious. The first that keeps to the line limit is used. */
const LAYOUTS: Layout[] = [
  { hasHeadings: true },
  { hasHeadings: true, width: LINE_WIDTH },
  { hasHeadings: false, width: LINE_WIDTH },
  { hasHeadings: false, width: 120, hasFlatTables: true },
  { hasHeadings: false, width: Infinity, hasFlatTables: true },
];

/** For a pipeline that fits no limit: more lines, rather than longer ones. */
const LONG_LAYOUT = LAYOUTS[1];

/** One stage fits a slide, and up to six fit a page. */
function lineLimit(stageCount: number): number | undefined {
  if (stageCount > 6) return undefined;
  return stageCount === 1 ? 20 : 45;
}

/** Those that no earlier cell has given. */
function newNotices(cell: Lowering, cells: readonly Lowering[]): Notice[] {
  const earlier = cells.slice(0, cells.indexOf(cell)).flatMap(({ notices }) => notices);
  return cell.notices.filter(({ message }) => !earlier.some((notice) => notice.message === message));
}

/** Steps that are plainer as statements on `result`, and that no stage in the pipeline waits for. */
function stepsAfterPipeline(cells: readonly Lowering[]): Set<NamedStep> {
  const [after, needed] = [new Set<NamedStep>(), new Set<string>()];
  const [first] = cells.flatMap(({ steps }) => steps);
  for (const cell of cells.toReversed()) {
    const { steps, reads, usesWholeTable } = cell;
    const outputs = cell.outputs.map((name) => cell.finalName(name));
    if (usesWholeTable) break;
    const last = steps.at(-1);
    const canWait = last?.onResult && last !== first && !outputs.some((name) => needed.has(name));
    if (canWait) after.add(last);
    if (steps.length > (canWait ? 1 : 0)) for (const name of reads) needed.add(name);
  }
  return after;
}

/** Settings, and stand-ins for the names that Spark cannot take. */
function preparation({ caseClashes, names }: LoweredProgram, table: PythonCode): PythonCode {
  return lines(
    caseClashes.length > 0 && py`df.sparkSession.conf.set("spark.sql.caseSensitive", True)`,
    names.aliases.size > 0 &&
      comment("Spark's stages cannot take these names, so they get them back at the end."),
    names.aliases.size > 0 && py`${table} = df.withColumnsRenamed(${names.aliases})`,
  );
}

function snippetCode(
  program: LoweredProgram,
  splitColumn: string | undefined,
  notices: Notice[],
  layout: Layout,
): string {
  const { cells, constants, names } = program;
  const after = stepsAfterPipeline(cells);
  const inPipeline = cells.flatMap(({ steps }) => steps.filter((step) => !after.has(step)));
  const modelOf = (variable: string): PythonCode =>
    py`model.stages[${inPipeline.findIndex((step) => step.variable === variable)}]`;
  const table = names.aliases.size > 0 ? py`renamed` : py`df`;
  const gap = layout.hasHeadings ? "\n\n" : "\n";
  const opening = (cell: Lowering): PythonCode =>
    lines(
      layout.hasHeadings && cells.length > 1 && cellHeading(cell),
      ...noticeComments(newNotices(cell, cells)),
    );

  const stages = cells.flatMap((cell) => {
    const steps = cell.steps.filter((step) => !after.has(step));
    return steps.length > 0 ? lines(opening(cell), ...steps.map((step) => stepCode(step, program))) : [];
  });
  const later = cells.flatMap((cell) => {
    const step = cell.steps.find((one) => after.has(one));
    return step
      ? lines(cell.steps.length === 1 && opening(cell), ...(step.lists ?? []), step.onResult!(modelOf))
      : [];
  });
  const assumption = `Assumes that df has clean data: numbers as doubles, missing values as null${splitColumn ? `, and “train” or “test” in ${quoted(splitColumn)}` : ""}.`;
  const fit = lines(
    assignment("pipeline", "Pipeline", [], { stages: stageList(inPipeline) }),
    py`model = pipeline.fit(${trainingRows(table, splitColumn)})`,
    py`result = model.transform(${table})`,
  );
  const start = lines(comment(assumption), ...noticeComments(notices), preparation(program, table));
  const body = joined(
    [
      cells.length > 1 ? joined([start, ...stages], gap) : lines(start, ...stages),
      fit,
      joined([...later, lines(restoreNames(program), finishResult(program))], later.length > 1 ? gap : "\n"),
    ],
    gap,
  );

  const fitted = joined([...constants.definitions.values()], "\n");
  const { imports, definitions } = needsOf([fitted, body], LIBRARY);
  const helpers = [...definitions.values()];
  const usesSession = helpers.some(({ source }) => namesUsedIn(source).has("spark"));
  const fill = (code: PythonCode): PythonCode => (layout.width ? packed(code, layout.width) : code);
  const flat = (constant: PythonCode): PythonCode =>
    constant.source.endsWith("]") ? packed(constant, Infinity) : fill(constant);
  const tables = layout.hasFlatTables ? lines(...Array.from(constants.definitions.values(), flat)) : fitted;
  return `${paragraphs(fill(imports), ...helpers, tables, usesSession && py`spark = df.sparkSession`, fill(body)).source}\n`;
}

/**
 * Only the imports and the pipeline, for a DataFrame called `df`. It ends with `pipeline`, `model` and `result`.
 * With a `cellId` it is that one stage, and `df` is the table in front of it.
 */
export async function exportSnippet(input: SparkInput, cellId?: string): Promise<ExportedCode> {
  const program = await lowerPipeline(input, "snippet", cellId);
  if (cellId !== undefined && program.cells.length === 0) throw new UserError("It has no result yet.");
  assertExportable(program);
  const table = program.cells[0]?.plan.run?.input;
  const learns = program.cells.some(({ estimator }) => estimator);
  const splitColumn = learns ? splitColumnOf(table) : undefined;
  const notices: Notice[] = [];
  if (learns && table?.isTest && !splitColumn)
    notices.push({
      level: "warning",
      message: "No column marks the test rows here, so they are fitted on too.",
    });
  const inLayout = (layout: Layout): string => snippetCode(program, splitColumn, notices, layout);
  const limit = lineLimit(program.cells.length);
  const code = limit && LAYOUTS.map(inLayout).find((version) => version.split("\n").length - 1 <= limit);
  return { code: code || inLayout(LONG_LAYOUT), notices: [...notices, ...noticesOf(program)] };
}
