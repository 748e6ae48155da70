import { strToU8 } from "fflate";
import type { Notice } from "../../../problems";
import { quotedList } from "../../../wording";
import type { ExportInput } from "../../export-input";
import { savedClass } from "../classes";
import { assertExportable, type LoweredProgram, lowerPipeline, noticesOf } from "../lower";
import { backticked, fitsInBackticks, select, sqlText } from "../sql";
import type { SparkStep } from "../steps";
import { dataFile } from "./data-file";
import { metadataLine } from "./metadata";

export interface ExportedModel {
  /** By path inside the model's folder. */
  files: Map<string, Uint8Array>;
  notices: Notice[];
}

const sqlStep = (statement: string): SparkStep => ({ className: "SQLTransformer", params: { statement } });

/** Awkward names go by stand-ins in between. Strings carry them, since a string can escape any character. */
function withAliases(
  steps: SparkStep[],
  { loaded, fitted }: ExportInput,
  { names, absent }: LoweredProgram,
): SparkStep[] {
  const [first, last] = [loaded.table, fitted.output].map(({ columns }) =>
    columns.map(({ name }) => name).filter((name) => !absent.has(name)),
  );
  const given = (name: string): string =>
    fitsInBackticks(name) ? backticked(name) : `IDENTIFIER(${sqlText(backticked(name))})`;
  const restored = last.map((name) => `${sqlText(name)}, ${names.sql(name)}`);
  return [
    sqlStep(select(first.map((name) => `${given(name)} AS ${names.sql(name)}`))),
    ...steps,
    sqlStep(select(["restored.*"], `(${select([`named_struct(${restored.join(", ")}) AS restored`])})`)),
  ];
}

function generalNotices({ loaded }: ExportInput, program: LoweredProgram, hasAliases: boolean): Notice[] {
  const { cells, caseClashes, absent } = program;
  const marks = loaded.table.columns.filter((column) => "marksSplit" in column && !absent.has(column.name));
  const notices: Notice[] = [];
  if (caseClashes.length > 0) {
    const message = `${quotedList(caseClashes)} differ only in case. Set spark.sql.caseSensitive to true before using the model, or Spark takes them for one column.`;
    notices.push({ level: "warning", message });
  }
  if (marks.length > 0) {
    const message = `A stage reads ${quotedList([marks[0].name])}, which marks the test rows, so the model's input needs that column too.`;
    notices.push({ level: "warning", message });
  }
  if (hasAliases || cells.some((cell) => cell.listsColumns)) {
    const message =
      "The model names the columns that it keeps, so its input needs all of the notebook's columns, and any others are left out.";
    notices.push({ level: "info", message });
  }
  return notices;
}

/** The folder that `PipelineModel.load` opens, laid out as Spark's `DefaultParamsWriter` does it. */
export async function exportModel(input: ExportInput): Promise<ExportedModel> {
  const program = await lowerPipeline(input, "model");
  assertExportable(program);
  const own = program.cells.flatMap((cell) => cell.steps as SparkStep[]);
  const hasAliases = program.names.aliases.size > 0;
  const steps = hasAliases ? withAliases(own, input, program) : own;
  const stageUids = steps.map(({ className }, at) => `${className}_scalebook${at}`);

  const files = new Map<string, Uint8Array>();
  const addMetadata = (folder: string, line: string): unknown =>
    files.set(`${folder}metadata/part-00000`, strToU8(line));
  addMetadata("", metadataLine("PipelineModel", "PipelineModel_scalebook", { stageUids }));
  for (const [at, { className, params, data }] of steps.entries()) {
    const folder = `stages/${String(at).padStart(String(steps.length).length, "0")}_${stageUids[at]}/`;
    addMetadata(folder, metadataLine(savedClass(className), stageUids[at], params));
    if (data) files.set(`${folder}data/part-00000.parquet`, await dataFile(data));
  }
  return { files, notices: [...generalNotices(input, program, hasAliases), ...noticesOf(program)] };
}
