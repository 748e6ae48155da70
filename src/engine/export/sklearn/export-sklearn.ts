import type { ExportedCode, ExportInput } from "../export-input";
import { PythonCode, pythonComment } from "../python/literals";
import { needsOf } from "../python/program";
import { joined, type Line, lines, py } from "../python/template";
import { ownFileOf } from "../reading/own-file";
import { missingCode } from "../reading/rules";
import { Caveats } from "./caveats";
import { dataCellCode } from "./data-cell";
import { PIPELINE_LIBRARY, scriptLibrary } from "./library";
import { pipelineCode } from "./pipeline-code";
import { planStages } from "./plan";
import { readFunction } from "./read/read";
import { writeFunction } from "./write";

const RUN_WITH_TEST = py`
  table = read(sys.argv[1])
  test = read(sys.argv[3], table.columns) if len(sys.argv) == 4 else None
  write(prepare(table, test), sys.argv[2])`;

function section(title: string, code: readonly Line[]): Line[] {
  return code.some(Boolean) ? [new PythonCode(`# ---- ${title} ----`), ...code] : [];
}

/** A pandas and scikit-learn script that fits the notebook's pipeline on INPUT and writes the app's table. */
export async function exportSklearn({
  notebook,
  data: cell,
  loaded,
  fitted,
}: ExportInput): Promise<ExportedCode> {
  const caveats = new Caveats();
  const takesTest = cell.test?.kind === "table";
  const file = {
    decided: loaded.decided,
    options: cell.options ?? {},
    table: loaded.original,
    readsTest: takesTest,
    own: await ownFileOf(loaded),
  };
  const read = readFunction(file, cell.source?.kind === "typed", caveats);
  const data = dataCellCode(cell, loaded, caveats);
  const plan = planStages(fitted.runs, loaded.table);
  const { functions, run } = pipelineCode(plan, loaded.table.isTest !== undefined, "script");
  const sparse = plan.columns.map(({ name }) => name).filter((name) => plan.facts.get(name)?.sparse);

  const usage = `python script.py INPUT OUTPUT${takesTest ? " [TEST]" : ""}`;
  const heading = pythonComment(
    `${notebook.title ?? "A pipeline"}, exported from Scalebook.\nUsage: ${usage}\nOUTPUT is Parquet, or CSV or JSON if its name ends so. Needs pandas 3, pyarrow${loaded.decided.format === "xlsx" ? ", openpyxl" : ""} and scikit-learn.\nTo use it in other code, import build_pipeline.`,
  );
  const prepare = py`
    def prepare(${takesTest ? py`df, test=None` : py`df`}):
        """Fits and runs every stage, and gives the notebook's table."""
        ${joined([data.source !== "" && lines(py`df = df.copy()`, data), run], "\n\n")}`;
  const main = py`
    if __name__ == "__main__":
        if ${takesTest ? py`len(sys.argv) not in (3, 4)` : py`len(sys.argv) != 3`}:
            sys.exit(${`Usage: ${usage}`})
        check_output(sys.argv[2], [*sys.argv[:2], *sys.argv[3:]])
        ${takesTest ? RUN_WITH_TEST : py`write(prepare(read(sys.argv[1])), sys.argv[2])`}`;

  const pipeline = [...functions, prepare];
  const files = [read, ...plan.readers, writeFunction(plan.columns, sparse)];
  const tables = plan.constants.definition(pipeline) || py``;
  const library = scriptLibrary(missingCode([...loaded.decided.missing, ...plan.missing]));
  const { imports, definitions } = needsOf([...pipeline, ...files, tables, main], library);
  const helpers = (ofPipeline: boolean): PythonCode[] =>
    [...definitions].flatMap(([name, code]) =>
      PIPELINE_LIBRARY.definitions.has(name) === ofPipeline ? code : [],
    );
  const parts = [
    joined([new PythonCode(heading), imports], "\n\n"),
    ...pipeline,
    ...section("What the pipeline is made of", [...helpers(true), tables.source !== "" && tables]),
    ...section("Reading and writing files", [...files, ...helpers(false)]),
    main,
  ];
  const notices = [...caveats.notices, ...plan.stages.flatMap((stage) => stage.notices)];
  return { code: `${joined(parts, "\n\n\n").source}\n`, notices };
}
