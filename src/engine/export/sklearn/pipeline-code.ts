import type { StageRun } from "../../stages/core/stage";
import type { Column } from "../../table/column";
import { listOf } from "../../wording";
import { namesUsedIn, PythonCode, pythonIdentifier } from "../python/literals";
import { call, comment, joined, type Line, lines, py } from "../python/template";
import { assembledFeatures, featureColumns } from "./features";
import { reservedNames } from "./library";
import type { FunctionPart, Part } from "./parts";
import type { Plan, PlannedStage } from "./plan";
import { splitAtTargets, transformerStep } from "./step-code";

/** `sparse_columns` leaves a vector with more slots whole. */
const MOST_FLAT_SLOTS = 10_000;

/** One part of a stage, or the place of a stage that has none. */
interface Item {
  stage: PlannedStage;
  part?: Part;
  /** Of its step or its function. */
  name: string;
  /** The stage's title, if this is its first item. */
  heading?: PythonCode;
}

export interface PipelineCode {
  /** `build_pipeline`, then the functions that it calls and those that change rows. */
  functions: PythonCode[];
  /** Statements that run every stage on `df`, and return it or assign `result`. They need `train` if there are test rows. */
  run: PythonCode;
}

const identifier = (name: string): PythonCode => new PythonCode(name);
const isStep = ({ part }: Item): boolean => part !== undefined && part.kind !== "rows";
const isSkip = (part: Part): boolean => part.kind === "rows" && part.isSkip === true;
const isRows = ({ part }: Item): boolean => part?.kind === "rows";

function itemsOf({ stages, targets }: Plan): Item[] {
  const taken = reservedNames();
  const stepNames = new Set(["table", "features"]);
  return stages.flatMap((stage): Item[] => {
    const parts = stage.parts.flatMap((part): Part[] =>
      part.kind === "transformer" ? splitAtTargets(part, targets) : [part],
    );
    if (parts.length === 0) return [{ stage, name: "", heading: lines(stage.title, stage.warning) }];
    const { id } = stage.run.stage;
    return parts.map((part, at) => {
      const wanted = isSkip(part) ? `skip invalid for ${id}` : id;
      const name =
        part.kind === "transformer"
          ? pythonIdentifier(wanted, stepNames)
          : pythonIdentifier(pythonIdentifier(wanted, stepNames), taken);
      const title = at === parts.findIndex((each) => !isSkip(each)) ? stage.title : undefined;
      return {
        stage,
        part,
        name,
        heading: isSkip(part) ? comment(`${id} skips the rows that it cannot take.`) : title,
      };
    });
  });
}

/** Whether the code starts by assigning another table to `df`, so that it cannot change its caller's. */
export function startsWithNewTable({ source }: PythonCode): boolean {
  return /^(#.*\n)*df = /.test(source);
}

/** A function from the table to a new table. */
export function tableFunction(name: string, code: PythonCode, first?: Line): PythonCode {
  return py`
    def ${identifier(name)}(df):
        ${lines((first || !startsWithNewTable(code)) && py`df = df.copy()`, first, code)}
        return df`;
}

/** `pd.read_csv` leaves dates as text. Only ISO 8601 is taken, since day and month cannot be confused in it. */
function parsingDates({ read }: StageRun): Line {
  const dates = read.filter(({ type }) => type === "date");
  return (
    dates.length > 0 &&
    lines(...dates.map(({ name }) => py`df[${name}] = pd.to_datetime(df[${name}], format="ISO8601")`))
  );
}

function columnsRead({ stage, part }: Item): string[] {
  if (part?.kind === "transformer") return part.inputs;
  return part?.kind === "function" && !part.renames ? stage.run.read.map(({ name }) => name) : [];
}

function readsOnlyTargets(item: Item, targets: ReadonlySet<string>): boolean {
  const read = columnsRead(item);
  return read.length > 0 && read.every((column) => targets.has(column));
}

/** The first step on the target, if one of them is undone later and so cannot be left unfitted. */
function stepThatTakesY(items: readonly Item[], targets: ReadonlySet<string>): Item | undefined {
  const steps = items.filter((item) => readsOnlyTargets(item, targets));
  const isUndone = steps.some(({ part }) => part?.kind === "transformer" && part.rememberedAs);
  return isUndone && columnsRead(steps[0]).length === 1 ? steps[0] : undefined;
}

function stepEntry(item: Item, targets: ReadonlySet<string>, takesY: boolean): Line {
  const { part, name, heading } = item;
  if (!part) return heading;
  if (part.kind === "rows")
    return lines(heading, comment(`A step cannot change the rows, so this is done outside, by ${name}().`));
  const isFunction = part.kind === "function";
  const step = isFunction ? py`FunctionTransformer(${identifier(name)})` : transformerStep(part, name);
  const read = columnsRead(item);
  const onTarget = takesY
    ? py`OnTarget(${step}, ${read}, made=${[...targets]})`
    : py`WhenPresent(${step}, ${read})`;
  return lines(
    heading,
    !isFunction && part.comment,
    py`(${name}, ${readsOnlyTargets(item, targets) ? onTarget : step}),`,
  );
}

function stepList(items: readonly Item[], targets: ReadonlySet<string>): PythonCode {
  const takesY = stepThatTakesY(items, targets);
  const entries = items.map((item) => stepEntry(item, targets, item === takesY));
  const unchanged = !items.some(isStep) && py`("unchanged", FunctionTransformer()),`;
  return py`
    [
        ${lines(...entries, unchanged)}
    ]`;
}

function fitted(pipeline: PythonCode, hasTestRows: boolean): PythonCode {
  return hasTestRows
    ? py`df = ${pipeline}.fit(df[train[df.index]]).transform(df)`
    : py`df = ${pipeline}.fit_transform(df)`;
}

/** A function of the rows, and its call. `train` goes in if it is read, and comes out if it is changed. */
function rowFunction(name: string, body: PythonCode, about: Line): [definition: PythonCode, use: PythonCode] {
  const given = namesUsedIn(body.source).has("train") ? py`df, train` : py`df`;
  const returned = /^train = /m.test(body.source) ? given : py`df`;
  const definition = py`
    def ${identifier(name)}(${given}):
        ${lines(about, body)}
        return ${returned}`;
  return [definition, py`${returned} = ${identifier(name)}(${given})`];
}

/** Neighbouring steps, and each other item by itself. A step that reads other rows ends its group. */
function groupsOf(items: readonly Item[], hasTestRows: boolean): Item[][] {
  const groups: Item[][] = [];
  for (const item of items) {
    const last = groups.at(-1)?.at(-1);
    const isEnded = !last || isRows(last) || (hasTestRows && (last.part as FunctionPart)?.readsOtherRows);
    if (isEnded || isRows(item)) groups.push([item]);
    else groups.at(-1)!.push(item);
  }
  return groups;
}

/** All up to the last stage that makes another table, and the row stages straight after it. */
function leadingCount(items: readonly Item[]): number {
  let count = items.findLastIndex(({ part }) => part?.kind === "rows" && part.reshapes) + 1;
  while (count < items.length && isRows(items[count])) count++;
  return count;
}

function leavesNotes({ part }: Item): boolean {
  return part?.kind === "transformer" && (part.stepClass !== "AddColumns" || part.rememberedAs !== undefined);
}

function leadingBody(items: readonly Item[], plan: Plan, hasTestRows: boolean): PythonCode {
  const blocks = groupsOf(items, hasTestRows).map((group) => {
    const [{ part, heading }] = group;
    if (part?.kind !== "rows")
      return lines(py`steps = ${stepList(group, plan.targets)}`, fitted(py`Pipeline(steps)`, hasTestRows));
    const keepsNotes = part.reshapes && items.slice(0, items.indexOf(group[0])).some(leavesNotes);
    return lines(heading, keepsNotes && py`notes = df.attrs`, part.code, keepsNotes && py`df.attrs = notes`);
  });
  return joined(blocks, "\n\n");
}

function isTooWide(column: Column, { facts }: Plan): boolean {
  return column.type === "vector" && column.size > MOST_FLAT_SLOTS && facts.get(column.name)?.sparse === true;
}

/** The end of `build_pipeline`, which chooses between the whole table and the features. */
function lastStep(plan: Plan, hasLastStep: boolean): PythonCode {
  const features = featureColumns(plan);
  const names = features.map(({ name }) => name);
  if (!hasLastStep) {
    const filter = call("FunctionTransformer", [py`pd.DataFrame.filter`], {
      kw_args: new Map([["items", py`features`]]),
    });
    return py`
      if features_only:
          features = ${names}
          steps.append(("features", ${filter}))
      return Pipeline(steps)`;
  }
  const vectors = plan.columns.filter(({ type }) => type === "vector");
  const settings = new Map([["columns", py`columns`]]);
  if (vectors.some(({ name }) => plan.facts.get(name)?.sparse)) settings.set("spread", py`sparse_columns`);
  const table = py`FunctionTransformer(${vectors.length > 0 ? py`flat_table` : py`without_attrs`}, kw_args=${settings})`;
  if (features.some((column) => isTooWide(column, plan)))
    return py`
      if features_only:  # too many slots for a DataFrame, so this gives a sparse matrix
          features = ColumnTransformer([("slots", SparseSlots(), ${names})], sparse_threshold=1.0)
          return Pipeline([*steps, ("features", features)])
      last = FunctionTransformer(flat_table, kw_args={"spread": sparse_columns})
      return Pipeline([*steps, ("table", last)])`;
  return py`
    features = ${names}
    columns = features if features_only else None
    last = ${table}
    return Pipeline([*steps, ("table", last)])`;
}

function aboutPipeline(featuresOnly: boolean, leads: boolean, between: readonly Item[]): PythonCode {
  const names = listOf(between.map(({ name }) => `${name}()`));
  const text = lines(
    featuresOnly
      ? comment(
          "It gives the features as number columns, ready for a model. With features_only=False it gives the whole table.",
        )
      : comment(
          "It gives the table with the new columns. With features_only=True it gives only the features, ready for a model.",
        ),
    leads && comment("A Pipeline cannot add or remove rows, so pass the table through prepare_rows() first."),
    between.length > 0 &&
      comment(
        `A Pipeline cannot add or remove rows, so this one leaves out ${names}. To fit it on the rows that the notebook keeps, use df.loc[prepare(df).index].`,
      ),
  );
  // Only our own words and identifiers stand in it.
  return py`
    """The notebook's stages as an unfitted Pipeline that takes a DataFrame.

    ${new PythonCode(text.source.replaceAll(/^# /gm, ""))}
    """`;
}

/** `build_pipeline`, and the code around it for the stages that change rows. */
export function pipelineCode(plan: Plan, hasTestRows: boolean, use: "script" | "snippet"): PipelineCode {
  const items = itemsOf(plan);
  const leading = items.slice(0, leadingCount(items));
  const rest = items.slice(leading.length);
  const notes = items.some(leavesNotes);
  const hasLastStep = notes || plan.columns.some(({ type }) => type === "vector");
  const assembled = assembledFeatures(plan);
  const predicts = plan.columns.some((column) => column.isPrediction);
  const featuresOnly =
    use === "script" && !predicts && assembled !== undefined && !isTooWide(assembled, plan);
  const build = py`
    def build_pipeline(features_only=${featuresOnly}):
        ${aboutPipeline(featuresOnly, leading.length > 0, rest.filter(isRows))}
        steps = ${stepList(rest, plan.targets)}
        ${lastStep(plan, hasLastStep)}`;

  const functions = [build];
  const statements: PythonCode[] = [];
  const addRows = (name: string, body: PythonCode, about?: Line): void => {
    const [definition, statement] = rowFunction(name, body, about);
    functions.push(definition);
    statements.push(statement);
  };
  if (leading.length > 0) {
    const about = leading.some(isStep)
      ? py`"""The stages that change the rows, and those in front of them. Call it before the pipeline."""`
      : py`"""The stages that change the rows. Call it before the pipeline."""`;
    addRows("prepare_rows", leadingBody(leading, plan, hasTestRows), about);
  }
  for (const { stage, part, name } of items)
    if (part?.kind === "function")
      functions.push(tableFunction(name, part.code, !part.renames && parsingDates(stage.run)));

  const stepCount = rest.filter(isStep).length;
  if (stepCount > 0 || use === "snippet") statements.push(py`pipeline = build_pipeline()`);
  let start = 0;
  for (const group of groupsOf(rest, hasTestRows)) {
    const [{ part, name }] = group;
    if (part?.kind === "rows") addRows(name, part.code);
    const end = start + group.filter(isStep).length;
    if (end === start) continue;
    const isAll = end - start === stepCount;
    const steps = isAll ? (hasLastStep ? py`pipeline[:-1]` : py`pipeline`) : py`pipeline[${start}:${end}]`;
    statements.push(fitted(steps, hasTestRows));
    start = end;
  }
  const result = hasLastStep ? py`pipeline[-1].fit_transform(df)` : py`df`;
  const last =
    use === "snippet" ? py`result = ${result}` : py`return ${notes ? py`without_attrs(df)` : py`df`}`;
  const isWhole = use === "snippet" && !rest.some(isRows) && !hasTestRows;
  const whole = isWhole && [
    ...statements.slice(0, leading.length > 0 ? 2 : 1),
    py`result = pipeline.fit_transform(df)`,
  ];
  return { functions, run: lines(...(whole || [...statements, last])) };
}
