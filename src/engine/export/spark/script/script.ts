import type { ExportedCode } from "../../export-input";
import { comment, lines, py } from "../../python/template";
import { paragraphs } from "../code";
import type { SparkInput } from "../pipeline-plan";
import { codeParts } from "./parts";

export async function exportScript(input: SparkInput): Promise<ExportedCode> {
  const parts = await codeParts(input);
  const title = input.notebook.title || "Scalebook pipeline";
  const usage = `python script.py INPUT OUTPUT${parts.takesTestFile ? " [TEST]" : ""}`;
  const heading = lines(
    comment("Made by Scalebook. It fits the pipeline on INPUT and writes the result to OUTPUT as Parquet:"),
    comment(`    ${usage}    (or spark-submit in place of python)`),
    comment(title),
  );
  const start = py`
    if len(sys.argv) ${parts.takesTestFile ? py`not in (3, 4)` : py`!= 3`}:
        sys.exit(${`Usage: ${usage}`})
    ${parts.takesTestFile ? py`INPUT, OUTPUT, TEST = [*sys.argv, None][1:4]` : py`INPUT, OUTPUT = sys.argv[1:]`}

    spark = SparkSession.builder.appName(${title}).getOrCreate()
    ${parts.settings}`;
  const code = paragraphs(
    heading,
    parts.imports(start),
    start,
    parts.helpers,
    parts.data,
    ...parts.stages.values(),
    lines(parts.fit, parts.write),
  );
  return { code: `${code.source}\n`, notices: parts.notices };
}
