import type { ExportedCode } from "../../export-input";
import type { PythonCode } from "../../python/literals";
import { needsOf } from "../../python/program";
import { comment, joined, lines, py } from "../../python/template";
import { block, paragraphs } from "../code";
import type { SparkInput } from "../pipeline-plan";
import { type CodeParts, codeParts } from "./parts";

function mainCode(parts: CodeParts, title: string, usage: string): PythonCode {
  const start = py`
    if len(sys.argv) ${parts.takesTestFile ? py`not in (3, 4)` : py`!= 3`}:
        sys.exit(${`Usage: ${usage}`})
    ${parts.takesTestFile ? py`INPUT, OUTPUT, TEST = [*sys.argv, None][1:4]` : py`INPUT, OUTPUT = sys.argv[1:]`}
    spark = SparkSession.builder.appName(${title}).getOrCreate()
    ${parts.settings}`;
  const finish = lines(py`model, result = fit_and_transform(data)`, parts.write, parts.saving);
  return block(py`if __name__ == "__main__"`, [paragraphs(start, parts.load, finish)]);
}

export async function exportScript(input: SparkInput): Promise<ExportedCode> {
  const parts = await codeParts(input);
  const title = input.notebook.title || "Scalebook pipeline";
  const usage = `python script.py INPUT OUTPUT${parts.takesTestFile ? " [TEST]" : ""}`;
  const heading = lines(
    comment("Made by Scalebook. It fits the pipeline on INPUT and writes the result to OUTPUT as Parquet."),
    comment(`Run: ${usage} (or spark-submit in place of python)`),
    comment("It needs Spark 3.5 or later. Through Spark Connect it needs Spark 4, and a new OUTPUT."),
    comment(title),
  );
  const pipeline = paragraphs(
    block(py`def build_pipeline()`, [
      joined([...parts.stages.values(), py`return ${parts.pipeline}`], "\n\n"),
    ]),
    block(py`def fit_and_transform(data)`, [parts.fit(py`build_pipeline()`), py`return model, result`]),
  );
  const main = mainCode(parts, title, usage);
  const { imports, definitions } = needsOf([pipeline, parts.reader, main], parts.library);
  const ofStages = needsOf([pipeline], parts.library).definitions;
  const code = paragraphs(
    heading,
    imports,
    pipeline,
    ...ofStages.values(),
    comment(
      "The rest reads INPUT as the notebook read its file, and writes OUTPUT without destroying other files.",
    ),
    parts.reader,
    ...[...definitions].flatMap(([name, definition]) => (ofStages.has(name) ? [] : definition)),
    main,
  );
  return { code: `${code.source}\n`, notices: parts.notices };
}
