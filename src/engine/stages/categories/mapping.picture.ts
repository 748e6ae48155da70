import type { RawParams } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { getColumn } from "../../table/table";
import { choosePair, type ColumnChoice } from "../core/column-choice";
import type { ColumnPair } from "../core/column-forms";
import { type Tally, tallyIndices } from "../core/histogram";
import type { StageRun } from "../core/stage";
import { categoryOf, labelOfIndex, subjectOf } from "./indices";

export interface MappedCategory extends Tally {
  label: string;
  index: number;
}

export type MappingStep = "label" | "index" | "vector";

/** What each category becomes, step by step. */
export interface MappingPicture {
  kind: "mapping";
  choice: ColumnChoice;
  output: string;
  /** From left to right, each with the name of its column. */
  steps: { step: MappingStep; name: string }[];
  /** The first ones and the last. */
  categories: MappedCategory[];
  categoryCount: number;
  /** An index from here on has no slot. */
  vectorSize?: number;
}

declare module "../core/picture" {
  interface PictureKinds {
    mapping: MappingPicture;
  }
}

const MOST_CATEGORIES = 14;

function listCategories(
  indices: Float64Array,
  categoryCount: number,
  labelOf: (index: number) => string,
): Pick<MappingPicture, "categories" | "categoryCount"> {
  const shown = Math.min(categoryCount, MOST_CATEGORIES);
  const last = categoryCount - 1;
  const places = indices.map((index) => (index === last ? shown - 1 : index < shown - 1 ? index : -1));
  const categories = tallyIndices(places, shown).map(({ count, row }, place) => {
    const index = place === shown - 1 ? last : place;
    return { count, row, index, label: labelOf(index) };
  });
  return { categories, categoryCount };
}

export function indexingPicture(
  { output: table }: StageRun<unknown, unknown>,
  pairs: readonly ColumnPair[],
  choices: RawParams,
): MappingPicture {
  const { choice, input, output } = choosePair(pairs, choices);
  const column = getColumn(table, output, "number");
  return {
    kind: "mapping",
    choice,
    output,
    steps: [
      { step: "label", name: input },
      { step: "index", name: output },
    ],
    ...listCategories(column.values, column.categories!.count, (index) => labelOfIndex(column, index)),
  };
}

export function labellingPicture(
  column: NumberColumn,
  labels: readonly string[],
  output: string,
): MappingPicture {
  return {
    kind: "mapping",
    choice: { names: [column.name], at: 0 },
    output,
    steps: [
      { step: "index", name: column.name },
      { step: "label", name: output },
    ],
    ...listCategories(column.values.map(Math.trunc), labels.length, (index) => labels[index]),
  };
}

export function oneHotPicture(
  { output: table, params, fitted }: StageRun<{ handleInvalid: string }, { categorySizes: number[] }>,
  pairs: readonly ColumnPair[],
  choices: RawParams,
): MappingPicture {
  const { choice, input, output } = choosePair(pairs, choices);
  const column = getColumn(table, input, "number");
  const known = fitted.categorySizes[choice.at];
  const labelStep = column.categories?.labels ? [{ step: "label" as const, name: subjectOf(column) }] : [];
  return {
    kind: "mapping",
    choice,
    output,
    steps: [...labelStep, { step: "index", name: input }, { step: "vector", name: output }],
    ...listCategories(
      column.values.map((value) => categoryOf(value, known)),
      known + Number(params.handleInvalid === "keep"),
      (index) => (index < known ? labelOfIndex(column, index) : "(unseen)"),
    ),
    vectorSize: getColumn(table, output, "vector").size,
  };
}
