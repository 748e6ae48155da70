import type { Notice } from "../../../problems";
import { quotedList } from "../../../wording";
import { PythonCode } from "../../python/literals";
import { needsOf } from "../../python/program";
import { call, joined, type Line, lines, py } from "../../python/template";
import { ownFileOf } from "../../reading/own-file";
import { missingCode } from "../../reading/rules";
import { assignment, identifier, paragraphs } from "../code";
import { assertExportable, type LoweredProgram, lowerPipeline, noticesOf } from "../lower";
import type { SparkInput } from "../pipeline-plan";
import { dataRowLines, splitColumnName } from "./data-rows";
import { LIBRARY } from "./library";
import { readerCode } from "./reader";
import { type Reading, warn } from "./reading";
import { cellCode, noticeComments } from "./step-code";

/** The code that a script and a Jupyter notebook share. It expects `spark`, `INPUT` and `OUTPUT`. */
export interface CodeParts {
  /** For all of the parts, and for `frame`: the code that a script or notebook puts around them. */
  imports(frame: PythonCode): PythonCode;
  settings: PythonCode;
  helpers: PythonCode;
  data: PythonCode;
  /** By cell id. */
  stages: Map<string, PythonCode>;
  fit: PythonCode;
  write: PythonCode;
  /** It also expects `TEST`. */
  takesTestFile: boolean;
  notices: Notice[];
}

function fitCode({ cells, names }: LoweredProgram, splitName: string | undefined): PythonCode {
  const stages = cells.flatMap(({ steps }) => steps.map(({ variable }) => identifier(variable)));
  const training = splitName ? py`data.where(F.col(${splitName}) == "train")` : py`data`;
  const realNames = new Map([...names.aliases].map(([name, alias]) => [alias, name]));
  return lines(
    assignment("pipeline", "Pipeline", [], { stages }),
    py`model = pipeline.fit(${training})`,
    py`result = model.transform(data)`,
    realNames.size > 0 && py`result = result.withColumnsRenamed(${realNames})`,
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
  const templates = [...program.names.aliases.keys()].filter((name) => name.includes("${"));
  if (templates.length > 0)
    warn(
      reading,
      `In a Parquet file, Spark may replace the \${…} in ${quotedList(templates)} with a setting of that name.`,
    );

  const reader = readerCode({ ...reading, loaded });
  const takesTestFile = loaded !== undefined && cell.test?.kind === "table";
  const paths = takesTestFile ? py`OUTPUT, [INPUT, TEST or INPUT]` : py`OUTPUT, [INPUT]`;
  const write = py`write(result, ${paths})`;
  const rows = lines(
    py`earlier_result(${paths})  # Stops now, not after the work, if OUTPUT is taken.`,
    py`data = read(INPUT)`,
    await ownFileCheck(input),
    ...(loaded ? dataRowLines({ ...reading, loaded }) : []),
  );
  const data = paragraphs(lines(...noticeComments(reading.notices), reader), rows);
  const stages = new Map(program.cells.map((lowered) => [lowered.plan.cellId, cellCode(lowered)]));
  const fit = fitCode(program, loaded && splitColumnName({ ...reading, loaded }));
  const body = [data, ...stages.values(), fit, write];
  const missing = new PythonCode(missingCode(loaded?.decided.missing));
  const library = { ...LIBRARY, definitions: new Map([...LIBRARY.definitions, ["MISSING", missing]]) };
  const helpers = joined([...needsOf(body, library).definitions.values()], "\n\n\n");
  return {
    imports: (frame) => needsOf([frame, ...body], library).imports,
    settings: lines(...Array.from(reading.settings, (setting) => call("spark.conf.set", setting))),
    helpers,
    data,
    stages,
    fit,
    write,
    takesTestFile,
    notices: [...reading.notices, ...noticesOf(program)],
  };
}
