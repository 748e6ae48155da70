import type { Notice } from "../../../problems";
import { quotedList } from "../../../wording";
import { namesUsedIn, pythonCall, PythonCode, pythonLiteral, pythonString } from "../../python/literals";
import { ownFileOf } from "../../reading/own-file";
import { missingCode } from "../../reading/rules";
import { assertExportable, type LoweredProgram, lowerPipeline, noticesOf } from "../lower";
import type { SparkInput } from "../pipeline-plan";
import { dataRowLines, splitColumnName } from "./data-rows";
import { helpersFor, importsFor } from "./library";
import { readerCode } from "./reader";
import { type Reading, warn } from "./reading";
import { cellCode, classesOf, noticeComments } from "./step-code";

/** The code that a script and a Jupyter notebook share. It expects `spark`, `INPUT` and `OUTPUT`. */
export interface CodeParts {
  /** For all of the parts, and for `frame`: the code that a script or notebook puts around them. */
  imports(frame: string): string;
  settings: string;
  helpers: string;
  data: string;
  /** By cell id. */
  stages: Map<string, string>;
  fit: string;
  write: string;
  /** It also expects `TEST`. */
  takesTestFile: boolean;
  notices: Notice[];
}

/** Python wants two blank lines around a definition. */
export function joinParts(parts: readonly string[]): string {
  const defines = (paragraph: string): boolean => /^(def|class) /m.test(paragraph);
  return parts.filter(Boolean).reduce((code, part) => {
    const isApart = defines(code.split("\n\n\n").at(-1)!) || defines(part.split("\n\n\n")[0]);
    return code + (isApart ? "\n\n\n" : "\n\n") + part;
  });
}

function fitCode({ cells, names }: LoweredProgram, splitName: string | undefined): string {
  const stages = cells.flatMap(({ steps }) => steps.map(({ variable }) => new PythonCode(variable)));
  const training = splitName ? `data.where(F.col(${pythonString(splitName)}) == "train")` : "data";
  const realNames = new Map([...names.aliases].map(([name, alias]) => [alias, name]));
  return [
    `pipeline = ${pythonCall("Pipeline", [], { stages }, 89)}`,
    `model = pipeline.fit(${training})`,
    "result = model.transform(data)",
    ...(realNames.size > 0 ? [`result = result.withColumnsRenamed(${pythonLiteral(realNames, 62)})`] : []),
  ].join("\n");
}

async function ownFileLines({ loaded }: SparkInput): Promise<string[]> {
  const own = loaded && (await ownFileOf(loaded));
  if (!own) return [];
  const [path, sums] = ["INPUT", "lambda: checksums(data)"].map((source) => new PythonCode(source));
  return [pythonCall("check_own_file", [path, own.size, own.crc, own.checksums, sums])];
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
  const paths = `OUTPUT, ${takesTestFile ? "[INPUT, TEST or INPUT]" : "[INPUT]"}`;
  const check = `earlier_result(${paths})  # Stops now, not after the work, if OUTPUT is taken.`;
  const write = `write(result, ${paths})`;
  const rows = [
    check,
    "data = read(INPUT)",
    ...(await ownFileLines(input)),
    ...(loaded ? dataRowLines({ ...reading, loaded }) : []),
  ].join("\n");
  const data = joinParts([[...noticeComments(reading.notices), reader].join("\n"), rows]);
  const stages = new Map(program.cells.map((lowered) => [lowered.plan.cellId, cellCode(lowered)]));
  const fit = fitCode(program, loaded && splitColumnName({ ...reading, loaded }));
  const body = [data, ...stages.values(), fit, write].join("\n");
  const definitions = helpersFor(body);
  const parsesText = namesUsedIn(definitions.join("\n")).has("MISSING");
  const helpers = [...(parsesText ? [missingCode(loaded?.decided.missing)] : []), ...definitions].join(
    "\n\n\n",
  );
  return {
    imports: (frame) => importsFor([frame, helpers, body].join("\n"), classesOf(program.cells)),
    settings: Array.from(reading.settings, (setting) => pythonCall("spark.conf.set", setting)).join("\n"),
    helpers,
    data,
    stages,
    fit,
    write,
    takesTestFile,
    notices: [...reading.notices, ...noticesOf(program)],
  };
}
