import { stageCellsOf } from "../../notebook/schema";
import { loadStages } from "../../pipeline/plan";
import { type Notice, UserError } from "../../problems";
import { quotedList } from "../../wording";
import { ColumnLists } from "./column-lists";
import { Constants } from "./constants";
import { formOf } from "./forms";
import { Lowering, type Program, type Target } from "./lowering";
import { Names } from "./names";
import { namesByPlace, planCells, type PlannedCell, type SparkInput } from "./pipeline-plan";
import { addReplacement } from "./replace";
import { RESERVED_VARIABLES } from "./script/library";
import { adoptVersions, canTidyAtEnd, nameVersions } from "./versions";

export interface LoweredProgram extends Program {
  /** Names that Spark takes for the same unless `spark.sql.caseSensitive` is set. */
  caseClashes: string[];
}

function caseClashesIn(names: readonly string[]): string[] {
  const spellings = new Map<string, Set<string>>();
  for (const name of names) {
    const key = name.toLowerCase();
    spellings.set(key, (spellings.get(key) ?? new Set<string>()).add(name));
  }
  return [...spellings.values()].flatMap((alike) => (alike.size > 1 ? [...alike] : []));
}

/** The column that marks test rows is no part of the data, unless a stage reads it. */
function unreadSplitColumn({ loaded }: SparkInput, cells: readonly PlannedCell[]): string[] {
  const marks = loaded?.table.columns.filter((column) => "marksSplit" in column) ?? [];
  return marks.map(({ name }) => name).filter((name) => !cells.some(({ reads }) => reads.includes(name)));
}

async function lowerCell(
  plan: PlannedCell,
  program: Program,
  later: readonly PlannedCell[],
): Promise<Lowering> {
  const cell = new Lowering(plan, program);
  cell.tidiesAtEnd = cell.isSnippet && canTidyAtEnd([plan, ...later]);
  if (cell.tidiesAtEnd) nameVersions(cell);
  try {
    const form = formOf(plan.stage.id);
    if (form) await form.write(cell);
    else cell.obstacle = "It has no form in Spark. Switch it off to export the rest.";
    if (cell.tidiesAtEnd) adoptVersions(cell);
    else addReplacement(cell);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    cell.obstacle = error.message;
  }
  return cell;
}

/**
 * Every stage cell as Spark steps, or the cell `only` alone. One that cannot be written gets an `obstacle`,
 * and the rest go on.
 */
export async function lowerPipeline(
  input: SparkInput,
  target: Target,
  only?: string,
  usesAliases = target === "script",
): Promise<LoweredProgram> {
  await loadStages(stageCellsOf(input.notebook));
  const plans = planCells(input);
  const places = namesByPlace(input, plans);
  const cells: Lowering[] = [];
  const newProgram = (of: Target): LoweredProgram => ({
    target: of,
    names: new Names(places.flat(), usesAliases),
    variables: new Set(RESERVED_VARIABLES),
    constants: new Constants(),
    lists: new ColumnLists(),
    working: new Set(),
    assembled: new Map(),
    views: new Map(),
    slotVectors: [],
    plans,
    cells,
    absent: new Set(of === "model" ? unreadSplitColumn(input, plans) : []),
    caseClashes: [...new Set(places.flatMap(caseClashesIn))],
  });
  // The cells before `only` are not fitted again, so it sees them as a model has them.
  const [program, before] = [newProgram(target), newProgram("model")];
  for (const [at, plan] of plans.entries()) {
    const later = only === undefined ? plans.slice(at + 1) : [];
    cells.push(await lowerCell(plan, only === undefined || plan.cellId === only ? program : before, later));
    if (plan.cellId === only) break;
  }
  if (program.names.lackedAlias) return lowerPipeline(input, target, only, true);
  return { ...program, cells: cells.filter((cell) => cell.program === program) };
}

function placeOf(cell: Lowering): string {
  const { id, plan, program } = cell;
  const added = plan.output.fields.filter(({ name }) => !plan.input.fields.some((old) => old.name === name));
  const isAlone = program.cells.filter((other) => other.id === id).length === 1;
  if (isAlone) return id;
  return added.length > 0
    ? `${id} (making ${quotedList([cell.finalName(added[0].name)])})`
    : `${id} (cell ${plan.cellId})`;
}

export function noticesOf({ cells }: Program): Notice[] {
  return cells.flatMap((cell) =>
    cell.notices.map(({ level, message }) => ({ level, message: `${placeOf(cell)}: ${message}` })),
  );
}

export function assertExportable({ cells }: Program): void {
  const obstacles = cells.flatMap((cell) => (cell.obstacle ? `${placeOf(cell)}: ${cell.obstacle}` : []));
  if (obstacles.length > 0) throw new UserError(obstacles.join(" "));
}
