import type { StageRun } from "../../stages/core/stage";
import type { Column } from "../../table/column";
import type { Table } from "../../table/table";
import { quotedList } from "../../wording";
import type { PythonCode } from "../python/literals";
import { comment, lines, py } from "../python/template";
import type { Notice } from "../../problems";
import { Caveats } from "./caveats";
import { Constants } from "./constants";
import { formOf } from "./forms";
import type { Part, TransformerPart } from "./parts";
import { type ColumnFacts, NoEquivalent, type ScriptState, Step } from "./step";
import { targetNames } from "../../pipeline/target-columns";
import { isWideSparse } from "./vector-cells";

/** These only name columns, so they still run when one of them is absent. */
const COLUMN_STAGES = ["KeepColumns", "DropColumns", "RenameColumns"];
/** With no columns chosen, these look at all of them. */
const WHOLE_ROW_STAGES = ["DropMissing", "DropDuplicates"];

export interface PlannedStage {
  run: StageRun;
  /** A comment with its number and what it does. */
  title: PythonCode;
  parts: Part[];
  /** The comment that stands in place of a stage that is left out. */
  warning?: PythonCode;
  notices: Notice[];
}

/** The stages as parts, from which both the script and the snippet are written. */
export interface Plan {
  stages: PlannedStage[];
  /** The table after the last stage that is written. */
  table: Table;
  /** Its columns, without those of stages that are left out. */
  columns: Column[];
  facts: ReadonlyMap<string, ColumnFacts>;
  /** The target, and the columns that are made from it alone. */
  targets: ReadonlySet<string>;
  constants: Constants;
  readers: readonly PythonCode[];
  /** The spellings of a missing value that those must know. */
  missing: string[];
}

function partsOf(run: StageRun, state: ScriptState): Part[] {
  const { stage, read, input, added } = run;
  const needed = read.length === 0 && WHOLE_ROW_STAGES.includes(stage.id) ? input.columns : read;
  const lacking = needed.map(({ name }) => name).filter((name) => state.facts.get(name)?.absent);
  if (lacking.length > 0 && !COLUMN_STAGES.includes(stage.id))
    throw new NoEquivalent(`it needs ${quotedList(lacking)}`);
  const step = new Step(run, state);
  const some = (fact: keyof ColumnFacts): boolean => read.some(({ name }) => step.facts(name)[fact]);
  for (const { name } of added)
    state.facts.set(name, { learnedSlots: some("learnedSlots"), assembled: some("assembled") });
  const parts = [formOf(stage).parts(step)].flat().flatMap((part) => part || []);
  // What was noted about a column is not true of one that replaces it.
  const replaced = step.outputs.filter((name) => step.facts(name).indexer || step.facts(name).assembled);
  const last = parts.at(-1);
  if (last?.kind === "function" && !last.renames)
    last.code = lines(last.code, ...replaced.map((name) => py`df.attrs.pop(${name}, None)`));
  return parts;
}

function factsOf(table: Table): Map<string, ColumnFacts> {
  return new Map(table.columns.map((column) => [column.name, { sparse: isWideSparse(column) }]));
}

/** Each stage's parts, or a warning in their place. `first` is the table in front of the stages. */
export function planStages(runs: readonly StageRun[], first: Table): Plan {
  const stages: PlannedStage[] = [];
  const [caveats, constants, facts] = [new Caveats(), new Constants(), factsOf(first)];
  const state: ScriptState = {
    caveats,
    constants,
    facts,
    readers: [],
    scalerOf(scaler) {
      const exported = stages.find(({ run }) => run.cellId === scaler.cellId)?.parts;
      const parts =
        exported ?? partsOf({ ...scaler, pinned: true }, { ...state, facts: factsOf(scaler.input) });
      const part = parts.find((one): one is TransformerPart => one.kind === "transformer");
      if (!part) throw new NoEquivalent(`it undoes ${scaler.stage.id}, which is left out`);
      return { part, isExported: exported !== undefined };
    },
  };
  let table = first;
  for (const [at, run] of runs.entries()) {
    const { stage, added, input, output } = run;
    const title = comment(`${at + 1}. ${stage.id}: ${stage.summary}`);
    try {
      stages.push({ run, title, parts: partsOf(run, state), notices: caveats.notices.splice(0) });
    } catch (error) {
      if (!(error instanceof NoEquivalent)) throw error;
      const names = added.map(({ name }) => name);
      const endsScript =
        names.length === 0 || output.rowIds !== input.rowIds || stage.group === "Reshape the table";
      const later = runs.slice(at + 1).map((other) => other.stage.id);
      const rest = later.length > 0 ? `, and leaves out ${quotedList(later, later.length)} too` : "";
      const outcome = endsScript
        ? `It can change the rows, so the script writes the table as it is before this stage${rest}.`
        : `The output lacks ${quotedList(names)}.`;
      const warning = caveats.warn(
        `${stage.id} (stage ${at + 1}) is left out, because ${error.message}. ${outcome}`,
      );
      stages.push({ run, title, parts: [], warning, notices: caveats.notices.splice(0) });
      if (endsScript) break;
      for (const name of names) facts.set(name, { absent: true });
    }
    table = output;
  }
  const columns = table.columns.filter(({ name }) => !facts.get(name)?.absent);
  const missing = runs.flatMap(({ other }) => other?.decided.missing ?? []);
  return {
    stages,
    table,
    columns,
    facts,
    targets: targetNames(runs),
    constants,
    readers: state.readers,
    missing,
  };
}
