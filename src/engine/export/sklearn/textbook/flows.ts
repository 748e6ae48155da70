import type { StageRun } from "../../../stages/core/stage";
import { getColumn } from "../../../table/table";
import type { PythonCode } from "../../python/literals";
import { py } from "../../python/template";
import type { Textbook, TransformerPart } from "../parts";
import { isWideSparse } from "../vector-cells";

/** Thrown where the library's own classes cannot repeat the stages. */
export class NoTextbook extends Error {}

/** One transformer that a column passes through. */
export interface Link extends Textbook {
  estimator: PythonCode;
  /** The id of its stage. */
  stage?: string;
  part?: TransformerPart;
  /** It takes its columns together, so no other column may share it. */
  isJoint?: boolean;
}

/** Several columns side by side, and what is done to them together. */
export interface Block {
  name: string;
  inputs: Flow[];
  link?: Link;
  /** How many columns it gives, unless it gives one vector. */
  width?: number;
}

/** How one of the notebook's columns comes from the columns of `df`. */
export interface Flow {
  source: string | Block;
  /** Which of the block's columns it is. */
  position?: number;
  links: Link[];
  /** Its source holds lists, and is passed on as a Series. */
  isSeries?: boolean;
  isSparse?: boolean;
}

const applying = (name: PythonCode): Link => ({ estimator: py`FunctionTransformer(${name})`, isJoint: true });

export function textbookFor({ textbook }: TransformerPart, at: number): Textbook {
  if (!textbook) throw new NoTextbook();
  return Array.isArray(textbook) ? textbook[at] : textbook;
}

/** Follows each column through the stages, so that they can be nested as ColumnTransformers. */
export class Flows {
  /** By the column's present name. A column that is absent is in `df` as it stands. */
  readonly made = new Map<string, Flow>();
  /** Those that a later transformer reads. */
  readonly consumed = new Set<Flow>();
  /** The columns of `df` that a transformer reads. */
  readonly sources = new Set<string>();
  /** The column of `df` that `fit` gets as `y`. */
  target?: string;
  hasSparse = false;

  of(name: string, { input }: StageRun): Flow {
    const known = this.made.get(name);
    if (known) return known;
    this.sources.add(name);
    const column = getColumn(input, name);
    if (column.type !== "vector") return { source: name, links: [], isSeries: column.type === "tokens" };
    const isSparse = isWideSparse(column);
    return {
      source: name,
      links: [applying(isSparse ? py`sparse_matrix` : py`slot_columns`)],
      isSeries: true,
      isSparse,
    };
  }

  add(part: TransformerPart, run: StageRun): void {
    const inputs = part.inputs.map((name) => this.of(name, run));
    for (const flow of inputs) this.consumed.add(flow);
    if (part.target !== undefined) this.useTarget(part.target, textbookFor(part, 0), run);
    const linkAt = (at: number, isJoint: boolean): Link | undefined => {
      const { estimator, ...textbook } = textbookFor(part, at);
      return estimator && { ...textbook, estimator, stage: run.stage.id, part, isJoint };
    };
    const isPerColumn = part.perColumn || Array.isArray(part.textbook);
    const isOneToOne = inputs.length === part.outputs.length && (isPerColumn || inputs.length === 1);
    const results =
      isOneToOne && linkAt(0, false)
        ? inputs.map((flow, at) => this.extended(flow, linkAt(at, !isPerColumn)!, part))
        : this.joined(inputs, linkAt(0, true), part.outputs, run);
    part.outputs.forEach((name, at) => this.made.set(name, results[at]));
    this.hasSparse ||= [...inputs, ...results].some(({ isSparse }) => isSparse);
  }

  /** One flow for each output of a block. */
  joined(inputs: Flow[], link: Link | undefined, outputs: readonly string[], run: StageRun): Flow[] {
    const isVector = getColumn(run.output, outputs[0]).type === "vector";
    const block = {
      name: isVector ? outputs[0] : run.stage.id,
      inputs,
      link,
      width: isVector ? undefined : outputs.length,
    };
    const isSparse = link?.givesSparse || inputs.some((flow) => flow.isSparse);
    return outputs.map((_, at) => ({
      source: block,
      position: isVector ? undefined : at,
      links: [],
      isSparse,
    }));
  }

  private extended(flow: Flow, link: Link, part: TransformerPart): Flow {
    const links =
      link.absorbs && flow.links.at(-1)?.stage === link.absorbs && !flow.links.at(-1)!.isJoint
        ? flow.links.slice(0, -1)
        : flow.links;
    const needsDense = flow.isSparse && !link.takesSparse;
    // The script keeps this matrix sparse, and it may be too large otherwise.
    if (needsDense && part.takesSparse) throw new NoTextbook();
    return {
      ...flow,
      links: [...links, ...(needsDense ? [applying(py`as_dense`)] : []), link],
      isSparse: link.givesSparse || (flow.isSparse && !needsDense),
    };
  }

  private useTarget(name: string, { classifies }: Textbook, run: StageRun): void {
    const { source, links } = this.of(name, run);
    const isAsGiven = links.every(({ stage }) => classifies && stage === "StringIndexer");
    if (typeof source !== "string" || !isAsGiven || (this.target ?? source) !== source)
      throw new NoTextbook();
    this.target = source;
  }
}
