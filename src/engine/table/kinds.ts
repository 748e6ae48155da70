import type { Column, NumberColumn, TextColumn } from "./column";
import { areWhole, fewValuesOf, usedCodeCount, type ValueCounts } from "./distinct";
import { namedWith, wordsOf } from "./name-words";
import { missingCount, statisticsOf } from "./statistics";

/** What a column's values mean, as far as they and its name show. It steers suggestions, never results. */
export type ColumnKind =
  | "empty"
  | "constant"
  | "flag"
  | "code"
  | "rating"
  | "count"
  | "continuous"
  | "category"
  | "text"
  | "date"
  | "tokens"
  | "vector";

const isNamedAsCode = namedWith(
  "code class pclass type category cat group zone region district cluster status season month mnth mo " +
    "weekday dow dayofweek hour hr quarter zip zipcode postcode fips weathersit",
  true,
);
const isNamedAsWeekday = (name: string): boolean => wordsOf(name).join("").endsWith("dayofweek");
const isNamedAsPostalCode = namedWith("code zip zipcode postcode fips", true);
const isNamedAsCalendarPart = namedWith("mo mnth month");
const isNamedAsRating = namedWith(
  "qual quality cond condition rating grade level stars score satisfaction satisfied agree likely rate q",
);
const isNamedAsCount = namedWith("count cnt n num number qty quantity");

/** Many rows share a few values that lie far apart, with most whole numbers between them unused. */
function isSparseCodeList({ values, counts }: ValueCounts, rows: number): boolean {
  const steps = new Set(values.slice(1).map((value, at) => value - values[at]));
  const isShared = counts.filter((count) => count > 2).length >= 0.8 * values.length;
  const isRound = values[0] > 0 && values.at(-1)! - values[0] > 4 * values.length;
  return rows >= 50 * values.length && values.length >= 5 && isShared && isRound && steps.size > 1;
}

function kindOfNumbers(column: NumberColumn): ColumnKind {
  if (column.linear) return column.linear.map.stretch === 0 ? "constant" : kindOf(column.linear.source);
  const { name, values } = column;
  const { count, min, max } = statisticsOf(values);
  if (count === 0) return "empty";
  if (min === max) return count > 1 ? "constant" : "continuous";
  const few = fewValuesOf(values);
  const isZeroOrOne = min === 0 && max === 1;
  if (few?.values.length === 2 && (isZeroOrOne || count >= 10)) return "flag";
  if (column.categories) return "code";
  if (min < 0 || !areWhole(values)) return "continuous";
  if (isNamedAsPostalCode(name)) return "code";
  if (
    few &&
    (isNamedAsCode(name) || isNamedAsWeekday(name) || (isNamedAsCalendarPart(name) && min >= 1 && max <= 12))
  )
    return "code";
  if (few && max <= 10 && isNamedAsRating(name)) return "rating";
  if (few && isSparseCodeList(few, count)) return "code";
  const repeatsSmallValues = few !== undefined && max < 100 && count >= 3 * few.values.length;
  const takesSmallValues = min <= 1 && [1, 2, 3].every((small) => values.includes(small));
  return isNamedAsCount(name) || repeatsSmallValues || (takesSmallValues && count >= 30)
    ? "count"
    : "continuous";
}

function kindOfTexts(column: TextColumn): ColumnKind {
  const present = column.codes.length - missingCount(column);
  const distinct = usedCodeCount(column.codes, column.dictionary.length);
  if (distinct === 0) return "empty";
  if (distinct === 1 && present === column.codes.length && present > 1) return "constant";
  return distinct <= 20 || distinct <= present / 2 ? "category" : "text";
}

function measureKind(column: Column): ColumnKind {
  if (column.type === "number") return kindOfNumbers(column);
  if (column.type === "text") return kindOfTexts(column);
  if (column.type === "boolean")
    return (["empty", "constant", "flag"] as const)[usedCodeCount(column.values, 2)];
  return column.type;
}

const knownKinds = new WeakMap<Column, ColumnKind>();

export function kindOf(column: Column): ColumnKind {
  let kind = knownKinds.get(column);
  if (!kind) knownKinds.set(column, (kind = measureKind(column)));
  return kind;
}

/** Its values are amounts, so a mean, a skewness or a scaler makes sense. */
export function isQuantity(column: Column): boolean {
  return column.type === "number" && ["continuous", "count", "rating"].includes(kindOf(column));
}

/** Its values name groups of rows. */
export function isCategorical(column: Column): boolean {
  return ["category", "code", "flag"].includes(kindOf(column));
}
