import { trainingTable } from "../../pipeline/training";
import { listSeries } from "../../summaries/series";
import { getColumn } from "../../table/table";
import type { StageRun } from "../core/stage";
import { type CategoryMaps, distinctReader, valuesOfMap } from "./category-maps";

export interface JudgedFeature {
  name: string;
  slot: number;
  /** Different values in the training rows, counted no further than one past `countedTo`. */
  distinct: number;
  /** For a categorical feature, its first values in the order of their indices. */
  values?: number[];
}

/** Which features of a vector were found categorical, and why. */
export interface CategoricalPicture {
  kind: "categorical";
  output: string;
  maxCategories: number;
  countedTo: number;
  features: JudgedFeature[];
  featureCount: number;
  categoricalCount: number;
}

declare module "../core/picture" {
  interface PictureKinds {
    categorical: CategoricalPicture;
  }
}

const MOST_FEATURES = 24;
const MOST_VALUES = 12;

export function categoricalPicture({
  input,
  added,
  params: { inputCol, maxCategories },
  fitted: { categoryMaps },
}: StageRun<
  { inputCol: string; maxCategories: number },
  { categoryMaps: CategoryMaps }
>): CategoricalPicture {
  const vector = getColumn(input, inputCol, "vector");
  const training = trainingTable(input, [vector]);
  const distinctOf = distinctReader(getColumn(training, inputCol, "vector"), training.rowCount);
  const countedTo = Math.max(1000, 2 * maxCategories);
  const listed = listSeries([vector]);
  // Where some must be left out, both kinds still get their share.
  const [categorical, continuous] = [true, false].map((wanted) =>
    listed.filter(({ slot }) => slot in categoryMaps === wanted),
  );
  const shown = [
    ...categorical.slice(0, Math.max(MOST_FEATURES / 2, MOST_FEATURES - continuous.length)),
    ...continuous,
  ].slice(0, MOST_FEATURES);
  return {
    kind: "categorical",
    output: added[0].name,
    maxCategories,
    countedTo,
    features: shown
      .sort((a, b) => a.slot - b.slot)
      .map(({ label, slot }) => ({
        name: label,
        slot,
        distinct: distinctOf(slot, countedTo).size,
        values: categoryMaps[slot] && valuesOfMap(categoryMaps[slot]).slice(0, MOST_VALUES),
      })),
    featureCount: vector.size,
    categoricalCount: Object.keys(categoryMaps).length,
  };
}
