import { LINE_WIDTH, PythonCode, pythonIdentifier, pythonLiteral } from "../../python/literals";
import { call, lines, py } from "../../python/template";
import { functionTransformer } from "../step";
import { type Block, type Flow, type Link, NoTextbook } from "./flows";

/** One item of a ColumnTransformer: columns that pass through the same transformers. */
export interface Entry {
  name: string;
  steps: PythonCode[];
  columns: string[] | string;
  flows: Flow[];
  /** It makes columns whose names are not its inputs'. */
  isJoint: boolean;
}

function shareEntry(a: Flow, b: Flow): boolean {
  const sameSource = typeof a.source === "string" ? typeof b.source === "string" : a.source === b.source;
  const sameLink = (link: Link, at: number): boolean =>
    !link.isJoint && link.estimator.source === b.links[at].estimator.source;
  const isRepeat = a.source === b.source && a.position === b.position;
  return (
    sameSource &&
    !isRepeat &&
    !a.isSeries &&
    !b.isSeries &&
    a.links.length === b.links.length &&
    a.links.every(sameLink)
  );
}

function groupsOf(flows: readonly Flow[], keepsOrder: boolean): Flow[][] {
  const groups: Flow[][] = [];
  for (const flow of flows) {
    const group = (keepsOrder ? groups.slice(-1) : groups).find((each) =>
      each.every((other) => shareEntry(other, flow)),
    );
    if (group) group.push(flow);
    else groups.push([flow]);
  }
  return groups;
}

/** Whether what goes into `links` must be in the app's order, given whether what comes out must. */
function needsOrderBefore(links: readonly Link[], after: boolean): boolean {
  return links.reduceRight((isNeeded, link) => {
    if (isNeeded && link.changesOrder) throw new NoTextbook();
    return isNeeded || link.needsOrder === true;
  }, after);
}

const oneLine = (code: PythonCode | string[] | string): string => pythonLiteral(code, Infinity);

/** Writes flows as ColumnTransformers, each after the variables that it uses. */
export class Nesting {
  readonly statements: PythonCode[] = [];
  /** The sentences of the transformers that were written. */
  readonly differences = new Set<string>();
  private readonly variables = new Map<string, PythonCode>();
  private readonly taken: Set<string>;

  constructor(taken: Set<string>) {
    this.taken = taken;
  }

  entries(flows: readonly Flow[], keepsOrder: boolean): Entry[] {
    const names = new Set(["remainder"]);
    return groupsOf(flows, keepsOrder).map((group) => {
      const [{ source, links, isSeries }] = group;
      const needsOrder = needsOrderBefore(links, keepsOrder);
      const start =
        typeof source === "string"
          ? { steps: [], columns: isSeries ? source : group.map((flow) => flow.source as string) }
          : this.startOf(source, group, needsOrder);
      const stages = links.flatMap(({ stage }) => stage ?? []).slice(-2);
      const wanted = stages.join(" and ") || (typeof source === "string" ? "unchanged" : source.name);
      return {
        name: pythonIdentifier(wanted, names),
        steps: [...start.steps, ...links.map((link) => this.written(link))],
        columns: start.columns,
        flows: group,
        isJoint: typeof source !== "string" || links.some(({ isJoint }) => isJoint),
      };
    });
  }

  /** The variable that holds a ColumnTransformer of these entries. */
  columnTransformer(wanted: string, entries: readonly Entry[]): PythonCode {
    const read = entries.flatMap(({ columns }) => columns);
    const hasDistinctNames =
      new Set(read).size === read.length && entries.filter(({ isJoint }) => isJoint).length < 2;
    const items = entries.map((entry) => this.item(entry));
    return this.variable(
      wanted,
      py`
        ColumnTransformer([
            ${lines(...items)}
        ]${hasDistinctNames ? py`, verbose_feature_names_out=False` : py``})`,
    );
  }

  isColumnTransformer(step: PythonCode | undefined): boolean {
    return [...this.variables].some(
      ([value, name]) => name === step && value.startsWith("ColumnTransformer"),
    );
  }

  private written(link: Link): PythonCode {
    if (link.differs) this.differences.add(link.differs);
    return link.estimator;
  }

  private startOf(
    block: Block,
    group: readonly Flow[],
    needsOrder: boolean,
  ): Pick<Entry, "steps" | "columns"> {
    const positions = group.map(({ position }) => position!);
    const isAll =
      block.width === undefined ||
      (group.length === block.width && positions.every((position, at) => position === at));
    const inner = this.entries(block.inputs, needsOrder || !isAll || block.link !== undefined);
    const own = [
      ...(block.link ? [this.written(block.link)] : []),
      ...(isAll ? [] : [functionTransformer(py`pick_slots`, { slots: positions }, false)]),
    ];
    if (inner.length === 1) return { steps: [...inner[0].steps, ...own], columns: inner[0].columns };
    return {
      steps: [this.columnTransformer(block.link ? `${block.name} inputs` : block.name, inner), ...own],
      columns: [...new Set(inner.flatMap(({ columns }) => columns))],
    };
  }

  /** An item keeps to one line, by moving its columns and then its transformer into variables. */
  private item({ name, steps, columns }: Entry): PythonCode {
    let transformer = steps.length > 1 ? call("make_pipeline", steps) : (steps[0] ?? py`"passthrough"`);
    let chosen = new PythonCode(oneLine(columns));
    const item = (): PythonCode => py`(${name}, ${transformer}, ${chosen}),`;
    const fits = (): boolean => item().source.length <= LINE_WIDTH - 4 && !item().source.includes("\n");
    if (!fits() && chosen.source.length > 30) chosen = this.variable(`${name} columns`, py`${columns}`);
    if (!fits()) transformer = this.variable(name, transformer);
    return item();
  }

  /** Equal values share a variable. */
  private variable(wanted: string, value: PythonCode): PythonCode {
    if (!this.variables.has(value.source)) {
      const name = new PythonCode(pythonIdentifier(wanted, this.taken));
      this.variables.set(value.source, name);
      this.statements.push(py`${name} = ${value}`);
    }
    return this.variables.get(value.source)!;
  }
}
