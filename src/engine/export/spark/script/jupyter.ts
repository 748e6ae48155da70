import type { DataCell } from "../../../notebook/schema";
import type { ExportedCode } from "../../export-input";
import type { PythonCode } from "../../python/literals";
import { needsOf } from "../../python/program";
import { type Line, lines, py } from "../../python/template";
import { paragraphs } from "../code";
import type { SparkInput } from "../pipeline-plan";
import { noteAttachments, noteText } from "./jupyter-notes";
import { codeParts } from "./parts";

type Draft = [type: "code" | "markdown", text: string, metadata?: object, attachments?: object];

/** Synapse's pipelines and Papermill set the values in the cell that has this tag. */
const PARAMETERS = { tags: ["parameters"] };
const FOLDED = { jupyter: { source_hidden: true } };

const code = (...parts: Line[]): Draft => ["code", paragraphs(...parts).source];

const SESSION = py`
  # Synapse and Databricks provide a session. Elsewhere one is started.
  # Through Spark Connect this needs Spark 4, and a new OUTPUT.
  if "spark" not in globals():
      spark = SparkSession.builder.getOrCreate()`;

function pathsCode({ source, test }: DataCell, takesTestFile: boolean): PythonCode {
  return py`
    # Paths that Spark can reach. OUTPUT is a new folder, or one with an earlier result to replace.
    INPUT = ${source?.kind === "typed" ? "-" : (source?.name ?? "input.csv")}
    OUTPUT = "scalebook-result.parquet"
    ${takesTestFile && test?.kind === "table" ? py`TEST = ${test.source.name}` : py``}`;
}

/** Notebook format 4.5: https://nbformat.readthedocs.io/en/latest/format_description.html */
function jupyterCell([type, text, metadata = {}, attachments]: Draft, at: number): object {
  const common = { cell_type: type, id: `cell-${at + 1}`, source: text.split(/(?<=\n)/), metadata };
  return type === "markdown" ? { ...common, attachments } : { ...common, execution_count: null, outputs: [] };
}

export async function exportJupyter(input: SparkInput): Promise<ExportedCode> {
  const { notebook } = input;
  const parts = await codeParts(input);
  const paths: Draft = ["code", pathsCode(input.data, parts.takesTestFile).source, PARAMETERS];
  const title = (notebook.title || "Scalebook pipeline")
    .replaceAll(/\s+/g, " ")
    .replaceAll(/[\\`*_[\]<>#$]/g, "\\$&");
  const own = await Promise.all(
    notebook.cells.map(async (cell): Promise<Draft> =>
      cell.kind === "note"
        ? ["markdown", await noteText(cell, input), {}, noteAttachments(cell)]
        : code(parts.stages.get(cell.id)),
    ),
  );
  const pipeline = py`pipeline = ${parts.pipeline}`;
  const fit = lines(parts.fit(py`pipeline`), py`result.show(10)`);
  const ofStages = needsOf([...parts.stages.values()], parts.library).definitions;
  const { imports, definitions } = needsOf(
    [SESSION, ...parts.stages.values(), pipeline, parts.reader, parts.load, fit, parts.write],
    parts.library,
  );
  const others = [...definitions].flatMap(([name, definition]) => (ofStages.has(name) ? [] : definition));
  const drafts: Draft[] = [
    ["markdown", `# ${title}`],
    paths,
    code(imports, lines(SESSION, parts.settings)),
    ["code", paragraphs(...ofStages.values()).source, FOLDED],
    ...own,
    code(pipeline),
    ["markdown", "## Read, fit and write"],
    ["code", paragraphs(...others).source, FOLDED],
    code(parts.reader, parts.load),
    code(fit),
    code(lines(parts.write, parts.saving)),
  ];
  const document = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: {
      kernelspec: { name: "python3", display_name: "Python 3", language: "python" },
      language_info: { name: "python" },
    },
    cells: drafts.filter(([, text]) => text.trim() !== "").map(jupyterCell),
  };
  return { code: `${JSON.stringify(document, null, 1)}\n`, notices: parts.notices };
}
