import type { NumberColumn, TextColumn } from "../../table/column";
import { kindOf } from "../../table/kinds";
import { countOf } from "../../wording";
import { inPlace, namesOf, type Preparation, sentences, type Step } from "../preparation";
import {
  categorySizes,
  FEW_CATEGORIES,
  holdsCodes,
  LEAST_ROWS_A_CATEGORY,
  targetNumbers,
  useOfText,
} from "../treatment";

type Categorical = TextColumn | NumberColumn;

const MOST_ONE_HOT = 200;
const TARGET_SMOOTHING = 10;

function categoricalFeatures(preparation: Preparation): Categorical[] {
  const target = targetNumbers(preparation.target);
  return preparation
    .features("text", "number")
    .filter((column) =>
      column.type === "text" ? useOfText(column) !== "words" : holdsCodes(column, target),
    );
}

const isIndexed = (column: Categorical): boolean =>
  column.type === "number" && column.categories !== undefined;

/** Spark's TargetEncoder takes only a number as its target. */
function encodableTarget({ target }: Preparation): NumberColumn | undefined {
  return target?.type === "number" && targetNumbers(target) ? target : undefined;
}

export const mergeRare: Step = {
  title: "Merge rare categories",
  plan(preparation) {
    const many = categoricalFeatures(preparation).filter(
      (column) => !isIndexed(column) && categorySizes(column).length > FEW_CATEGORIES,
    );
    const leastRowsOf = (column: Categorical): number => {
      const firstPastLimit = encodableTarget(preparation)
        ? 0
        : (categorySizes(column)[MOST_ONE_HOT - 1] ?? 0);
      return Math.max(LEAST_ROWS_A_CATEGORY, firstPastLimit + 1);
    };
    const merged = many.filter((column) => categorySizes(column).at(-1)! < leastRowsOf(column));
    if (merged.length === 0) return undefined;
    const limits = [...new Set(merged.map(leastRowsOf))].sort((a, b) => a - b);
    return {
      reason: `A category with fewer than ${countOf(limits[0], "row")} is too rare to learn from, so it becomes “other”.`,
      columns: namesOf(merged),
      drafts: limits.flatMap((minCount) =>
        inPlace(
          "ReplaceValues",
          merged.filter((column) => leastRowsOf(column) === minCount),
          { minCount },
        ),
      ),
    };
  },
};

/** An unseen or missing category gets the last index. */
function indexing(columns: readonly Categorical[]): ReturnType<typeof inPlace> {
  return inPlace(
    "StringIndexer",
    columns.filter((column) => !isIndexed(column)),
    { handleInvalid: "keep" },
  );
}

const hasMany = (column: Categorical): boolean => categorySizes(column).length > MOST_ONE_HOT;

export const targetEncode: Step = {
  title: "Encode many categories by the target's mean",
  plan(preparation) {
    const target = encodableTarget(preparation);
    const columns = categoricalFeatures(preparation).filter(hasMany);
    if (!target || columns.length === 0) return undefined;
    const params = {
      labelCol: target.name,
      targetType: "continuous",
      smoothing: TARGET_SMOOTHING,
      handleInvalid: "keep",
    };
    return {
      reason: `More than ${MOST_ONE_HOT} categories would be too many columns. Each becomes the mean target of its training rows.`,
      columns: namesOf(columns),
      drafts: [...indexing(columns), ...inPlace("TargetEncoder", columns, params)],
    };
  },
};

export const oneHotEncode: Step = {
  title: "One-hot encode categories",
  plan(preparation) {
    const columns = categoricalFeatures(preparation).filter((column) => !hasMany(column));
    if (columns.length === 0) return undefined;
    const numbers = columns.filter((column) => column.type === "number" && !isIndexed(column));
    const curved = numbers.filter((column) => kindOf(column) !== "code");
    return {
      reason: sentences(
        "Each category gets a column of 0s and 1s, so that none counts as larger than another.",
        numbers.length > curved.length && "Numbers that are codes count as categories.",
        curved.length > 0 && "So do a few whole numbers whose relation to the target is far from a line.",
      ),
      columns: namesOf(columns),
      drafts: [...indexing(columns), ...inPlace("OneHotEncoder", columns)],
    };
  },
};
