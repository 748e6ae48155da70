import type { DataCell } from "../../../notebook/schema";
import type { ExportedCode } from "../../export-input";
import type { PythonCode } from "../../python/literals";
import { lines, py } from "../../python/template";
import { paragraphs } from "../code";
import type { SparkInput } from "../pipeline-plan";
import { codeParts } from "./parts";

type Draft = [type: "code" | "markdown", text: string];

const SESSION = py`
  # Synapse and Databricks provide a session. Elsewhere one is started.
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
function jupyterCell([type, text]: Draft, at: number, isParameters: boolean): object {
  const common = { cell_type: type, id: `cell-${at + 1}`, source: text.split(/(?<=\n)/) };
  if (type === "markdown") return { ...common, metadata: {} };
  // Synapse's pipelines and Papermill overwrite the cell that has this tag.
  return {
    ...common,
    metadata: isParameters ? { tags: ["parameters"] } : {},
    execution_count: null,
    outputs: [],
  };
}

export async function exportJupyter(input: SparkInput): Promise<ExportedCode> {
  const { notebook } = input;
  const parts = await codeParts(input);
  const paths: Draft = ["code", pathsCode(input.data, parts.takesTestFile).source];
  const title = (notebook.title || "Scalebook pipeline")
    .replaceAll(/\s+/g, " ")
    .replaceAll(/[\\`*_[\]<>#$]/g, "\\$&");
  const firstCode = notebook.cells.findIndex(({ kind }) => kind === "data" || kind === "stage");
  const own = notebook.cells.map((cell): Draft =>
    cell.kind === "note" ? ["markdown", cell.text] : ["code", parts.stages.get(cell.id)?.source ?? ""],
  );
  own.splice(firstCode < 0 ? own.length : firstCode, 0, ["code", parts.data.source]);
  const drafts: Draft[] = [
    ["markdown", `# ${title}`],
    paths,
    ["code", paragraphs(parts.imports(SESSION), lines(SESSION, parts.settings)).source],
    ["code", parts.helpers.source],
    ...own,
    ["code", lines(parts.fit, py`result.show(10)`).source],
    ["code", parts.write.source],
  ];
  const document = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: {
      kernelspec: { name: "python3", display_name: "Python 3", language: "python" },
      language_info: { name: "python" },
    },
    cells: drafts
      .filter(([, text]) => text.trim() !== "")
      .map((draft, at) => jupyterCell(draft, at, draft === paths)),
  };
  return { code: `${JSON.stringify(document, null, 1)}\n`, notices: parts.notices };
}
