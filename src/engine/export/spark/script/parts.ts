import type { Notice } from "../../../problems";
import { listOf, quotedList } from "../../../wording";
import { PythonCode } from "../../python/literals";
import { withFilledLists } from "../../python/packed";
import type { Library } from "../../python/program";
import { call, comment, type Line, lines, py } from "../../python/template";
import { ownFileOf } from "../../reading/own-file";
import { missingCode } from "../../reading/rules";
import { identifier, paragraphs } from "../code";
import { assertExportable, type LoweredProgram, lowerPipeline, noticesOf } from "../lower";
import type { SparkInput } from "../pipeline-plan";
import { dataRowLines } from "./data-rows";
import { LIBRARY } from "./library";
import { finishResult, splitColumnOf, stageList, trainingRows } from "./pipeline-code";
import { readerCode } from "./reader";
import { type Reading, warn } from "./reading";
import { cellCode, noticeComments } from "./step-code";

/** The code that a script and a Jupyter notebook share. It expects `spark`, `INPUT` and `OUTPUT`. */
export interface CodeParts {
  /** By cell id. */
  stages: Map<string, PythonCode>;
  /** An expression: the unfitted pipeline of those stages. */
  pipeline: PythonCode;
  /** Makes `model` and `result` from `data`. */
  fit(pipeline: PythonCode): PythonCode;
  /** A comment on whether `model` can be saved. */
  saving: PythonCode;
  settings: PythonCode;
  /** Defines `read`. */
  reader: PythonCode;
  /** Makes `data`. */
  load: PythonCode;
  write: PythonCode;
  /** The helpers and constants that these parts may use. */
  library: Library;
  /** It also expects `TEST`. */
  takesTestFile: boolean;
  notices: Notice[];
}

function savingComment({ cells }: LoweredProgram): PythonCode {
  const inPython = cells.filter(({ steps }) => steps.some((step) => "code" in step && step.isFunction));
  if (inPython.length === 0)
    return comment("Every fitted stage is one of Spark's, so model.save(path) keeps the model for new rows.");
  const ids = listOf([...new Set(inPython.map(({ id }) => id))]);
  return comment(
    `Spark cannot save this model, because of the Python in ${ids}. For new rows, export the fitted model from Scalebook.`,
  );
}

async function ownFileCheck({ loaded }: SparkInput): Promise<Line> {
  const own = loaded && (await ownFileOf(loaded));
  return (
    own && call("check_own_file", [py`INPUT`, own.size, own.crc, own.checksums, py`lambda: checksums(data)`])
  );
}

export async function codeParts(input: SparkInput): Promise<CodeParts> {
  const { data: cell, loaded } = input;
  const program = await lowerPipeline(input, "script");
  assertExportable(program);
  const reading: Reading = { cell, names: program.names, notices: [], settings: new Map() };
  if (program.caseClashes.length > 0) reading.settings.set("spark.sql.caseSensitive", true);
  if (program.cells.some(({ needsUtc }) => needsUtc))
    reading.settings.set("spark.sql.session.timeZone", "UTC");
  const templates = [...program.names.aliases.keys()].filter((name) => name.includes("${"));
  if (templates.length > 0)
    warn(
      reading,
      `In a Parquet file, Spark may replace the \${…} in ${quotedList(templates)} with a setting of that name.`,
    );

  const reader = readerCode({ ...reading, loaded });
  const others = Array.from(program.views, ([view, other]) => {
    const own = { kind: "data" as const, id: view, source: other.source, options: other.options };
    const name = `read_${view}`;
    const path = py`str(Path(INPUT).parent / ${other.source.name})`;
    return {
      reader: readerCode({ ...reading, cell: own, loaded: { ...other, original: other.table } }, name),
      load: py`${identifier(name)}(${path}).createOrReplaceTempView(${view})`,
      missing: other.decided.missing,
    };
  });
  const takesTestFile = loaded !== undefined && cell.test?.kind === "table";
  const paths = takesTestFile ? py`OUTPUT, [INPUT, TEST or INPUT]` : py`OUTPUT, [INPUT]`;
  const load = lines(
    py`earlier_result(${paths})  # Stops before the work if OUTPUT is taken.`,
    py`data = read(INPUT)`,
    await ownFileCheck(input),
    ...others.map((other) => other.load),
    ...(loaded ? dataRowLines({ ...reading, loaded }) : []),
  );
  reading.notices = [...new Map(reading.notices.map((notice) => [notice.message, notice])).values()];
  const stages = new Map(program.cells.map((lowered) => [lowered.plan.cellId, cellCode(lowered)]));
  const missing = new PythonCode(
    missingCode([...(loaded?.decided.missing ?? []), ...others.flatMap((other) => other.missing)]),
  );
  const definitions = new Map([
    ...LIBRARY.definitions,
    ["MISSING", missing],
    ...program.constants.definitions,
  ]);
  return {
    stages,
    pipeline: call("Pipeline", [], { stages: stageList(program.cells.flatMap(({ steps }) => steps)) }),
    fit: (pipeline) =>
      lines(
        py`model = ${pipeline}.fit(${trainingRows(py`data`, splitColumnOf(loaded?.table))})`,
        py`result = model.transform(data)`,
        finishResult(program),
      ),
    saving: savingComment(program),
    settings: lines(...Array.from(reading.settings, (setting) => call("spark.conf.set", setting))),
    reader: lines(
      ...noticeComments(reading.notices),
      withFilledLists(paragraphs(reader, ...others.map((other) => other.reader))),
    ),
    load: withFilledLists(load),
    write: py`write(result, ${paths})`,
    library: { ...LIBRARY, definitions },
    takesTestFile,
    notices: [...reading.notices, ...noticesOf(program)],
  };
}
