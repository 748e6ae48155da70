import type { StageRun } from "../../stages/core/stage";
import { quotedList } from "../../wording";
import type { ExportedCode, ExportInput } from "../export-input";
import { PythonCode, pythonComment } from "../python/literals";
import { ownFileOf } from "../reading/own-file";
import { missingCode } from "../reading/rules";
import { Caveats } from "./caveats";
import { comment, joined, lines, py } from "../python/template";
import { dataCellCode } from "./data-cell";
import { readFunction } from "./read/read";
import { assembleScript } from "./library";
import { formOf } from "./forms";
import { NoEquivalent, type ScriptState, Step } from "./step";
import { isWideSparse } from "./vector-cells";
import { writeFunction } from "./write";

/** These only name columns, so they still run when one of them is absent. */
const COLUMN_STAGES = ["KeepColumns", "DropColumns", "RenameColumns"];
/** With no columns chosen, these look at all of them. */
const WHOLE_ROW_STAGES = ["DropMissing", "DropDuplicates"];

const RUN_WITH_TEST = py`
  table = read(sys.argv[1])
  test = read(sys.argv[3], table.columns) if len(sys.argv) == 4 else None
  write(prepare(table, test), sys.argv[2])`;

function writeStage(run: StageRun, state: ScriptState): PythonCode {
  const { stage, read, input } = run;
  const needed = read.length === 0 && WHOLE_ROW_STAGES.includes(stage.id) ? input.columns : read;
  const lacking = needed.map(({ name }) => name).filter((name) => state.facts.get(name)?.absent);
  if (lacking.length > 0 && !COLUMN_STAGES.includes(stage.id))
    throw new NoEquivalent(`it needs ${quotedList(lacking)}`);
  const learnedSlots = read.some(({ name }) => state.facts.get(name)?.learnedSlots);
  if (!COLUMN_STAGES.includes(stage.id))
    for (const { name } of run.added) state.facts.set(name, { learnedSlots });
  return formOf(stage).script(new Step(run, state));
}

/** Each stage's code, or a warning in its place. */
function writeStages(
  runs: readonly StageRun[],
  state: ScriptState,
): { blocks: PythonCode[]; last?: StageRun } {
  const blocks: PythonCode[] = [];
  for (const [at, run] of runs.entries()) {
    const { stage, added, input, output } = run;
    const title = comment(`${at + 1}. ${stage.id}: ${stage.summary}`);
    try {
      blocks.push(lines(title, writeStage(run, state)));
    } catch (error) {
      if (!(error instanceof NoEquivalent)) throw error;
      const leftOut = `${stage.id} (stage ${at + 1}) is left out, because ${error.message}.`;
      if (added.length === 0 || output.rowIds !== input.rowIds || stage.id === "GroupBy") {
        const later = runs.slice(at + 1).map((other) => other.stage.id);
        const rest = later.length > 0 ? `, and leaves out ${quotedList(later, later.length)} too` : "";
        blocks.push(
          lines(
            title,
            state.caveats.warn(
              `${leftOut} It can change the rows, so the script writes the table as it is before this stage${rest}.`,
            ),
          ),
        );
        return { blocks, last: runs[at - 1] };
      }
      const names = added.map(({ name }) => name);
      for (const name of names) state.facts.set(name, { absent: true });
      blocks.push(lines(title, state.caveats.warn(`${leftOut} The output lacks ${quotedList(names)}.`)));
    }
  }
  return { blocks, last: runs.at(-1) };
}

/** A pandas and scikit-learn script that fits the notebook's pipeline on INPUT and writes the app's table. */
export async function exportSklearn({
  notebook,
  data: cell,
  loaded,
  fitted,
}: ExportInput): Promise<ExportedCode> {
  const caveats = new Caveats();
  const facts = new Map(
    loaded.table.columns.map((column) => [column.name, { sparse: isWideSparse(column) }]),
  );
  const state: ScriptState = { caveats, facts, undo: new Map(), variables: new Set() };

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
  const { blocks, last } = writeStages(fitted.runs, state);
  const columns = (last?.output ?? loaded.table).columns.filter(({ name }) => !state.facts.get(name)?.absent);
  const sparse = columns.map(({ name }) => name).filter((name) => state.facts.get(name)?.sparse);

  const usage = `python script.py INPUT OUTPUT${takesTest ? " [TEST]" : ""}`;
  const heading = pythonComment(
    `${notebook.title ?? "A pipeline"}, exported from Scalebook.\nUsage: ${usage}\nOUTPUT is Parquet, or CSV or JSON if its name ends so. Needs pandas 3, pyarrow${loaded.decided.format === "xlsx" ? ", openpyxl" : ""} and scikit-learn.`,
  );
  const prepare = py`
    def prepare(${takesTest ? py`df, test=None` : py`df`}):
        ${joined([data, ...blocks, py`return df`], "\n\n")}`;
  const main = py`
    if __name__ == "__main__":
        if ${takesTest ? py`len(sys.argv) not in (3, 4)` : py`len(sys.argv) != 3`}:
            sys.exit(${`Usage: ${usage}`})
        check_output(sys.argv[2], [*sys.argv[:2], *sys.argv[3:]])
        ${takesTest ? RUN_WITH_TEST : py`write(prepare(read(sys.argv[1])), sys.argv[2])`}`;
  const code = assembleScript(
    new PythonCode(heading),
    [read, prepare, writeFunction(columns, sparse)],
    new PythonCode(missingCode(loaded.decided.missing)),
    main,
  );
  return { code, notices: caveats.notices };
}
