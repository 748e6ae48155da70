import type { ExportedCode } from "../../export-input";
import { pythonComment, pythonString } from "../../python/literals";
import type { SparkInput } from "../pipeline-plan";
import { codeParts, joinParts } from "./parts";

export async function exportScript(input: SparkInput): Promise<ExportedCode> {
  const parts = await codeParts(input);
  const title = input.notebook.title || "Scalebook pipeline";
  const usage = `python script.py INPUT OUTPUT${parts.takesTestFile ? " [TEST]" : ""}`;
  const heading = [
    "# Made by Scalebook. It fits the pipeline on INPUT and writes the result to OUTPUT as Parquet:",
    `#     ${usage}    (or spark-submit in place of python)`,
    pythonComment(title),
  ];
  const start = [
    `if len(sys.argv) ${parts.takesTestFile ? "not in (3, 4)" : "!= 3"}:`,
    `    sys.exit("Usage: ${usage}")`,
    parts.takesTestFile ? "INPUT, OUTPUT, TEST = [*sys.argv, None][1:4]" : "INPUT, OUTPUT = sys.argv[1:]",
    "",
    `spark = SparkSession.builder.appName(${pythonString(title)}).getOrCreate()`,
    parts.settings,
  ]
    .join("\n")
    .trimEnd();
  const code = joinParts([
    heading.join("\n"),
    parts.imports(start),
    start,
    parts.helpers,
    parts.data,
    ...parts.stages.values(),
    `${parts.fit}\n${parts.write}\n`,
  ]);
  return { code, notices: parts.notices };
}
