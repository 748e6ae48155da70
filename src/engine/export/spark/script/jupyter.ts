import type { DataCell } from "../../../notebook/schema";
import type { ExportedCode } from "../../export-input";
import { pythonString } from "../../python/literals";
import type { SparkInput } from "../pipeline-plan";
import { codeParts } from "./parts";

type Draft = [type: "code" | "markdown", text: string];

const SESSION = `# Synapse and Databricks provide \`spark\`. Elsewhere a session is started.
if "spark" not in globals():
    spark = SparkSession.builder.getOrCreate()`;

function pathsCode({ source, test }: DataCell, takesTestFile: boolean): string {
  return [
    "# Paths that Spark can reach. OUTPUT is a new folder, or one with an earlier result to replace.",
    `INPUT = ${pythonString(source?.kind === "typed" ? "-" : (source?.name ?? "input.csv"))}`,
    'OUTPUT = "scalebook-result.parquet"',
    ...(takesTestFile && test?.kind === "table" ? [`TEST = ${pythonString(test.source.name)}`] : []),
  ].join("\n");
}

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
  const paths: Draft = ["code", pathsCode(input.data, parts.takesTestFile)];
  const title = (notebook.title || "Scalebook pipeline")
    .replaceAll(/\s+/g, " ")
    .replaceAll(/[\\`*_[\]<>#$]/g, "\\$&");
  const firstCode = notebook.cells.findIndex(({ kind }) => kind === "data" || kind === "stage");
  const own = notebook.cells.map((cell): Draft =>
    cell.kind === "note" ? ["markdown", cell.text] : ["code", parts.stages.get(cell.id) ?? ""],
  );
  own.splice(firstCode < 0 ? own.length : firstCode, 0, ["code", parts.data]);
  const drafts: Draft[] = [
    ["markdown", `# ${title}`],
    paths,
    ["code", [parts.imports(SESSION), "", SESSION, parts.settings].join("\n").trimEnd()],
    ["code", parts.helpers],
    ...own,
    ["code", `${parts.fit}\nresult.show(10)`],
    ["code", parts.write],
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
