import type { RawParams } from "../problems";
import { likelyConversion, numberPattern } from "../stages/formulas/conversion-guesses";
import { associationWith } from "../summaries/overview/association";
import type { Column, NumberColumn, TextColumn } from "../table/column";
import { areWhole, codeCounts, distinctCount, fewValuesOf } from "../table/distinct";
import { kindOf } from "../table/kinds";
import { correlation } from "../table/moments";
import { missingCount } from "../table/statistics";
import { allTexts } from "../table/text-list";

/** Up to this many categories, each gets a column however rare it is. */
export const FEW_CATEGORIES = 30;
/** Among more, a category needs this many rows for its effect to be more than chance. */
export const LEAST_ROWS_A_CATEGORY = 5;

const SAMPLED_TEXTS = 500;

/** The number of rows in each category that occurs, largest first. */
export function categorySizes(column: TextColumn | NumberColumn): number[] {
  let sizes: Iterable<number>;
  if (column.type === "text") sizes = codeCounts(column.codes, column.dictionary.length);
  else {
    const counts = new Map<number, number>();
    for (const value of column.values)
      if (!Number.isNaN(value)) counts.set(value, (counts.get(value) ?? 0) + 1);
    sizes = counts.values();
  }
  return [...sizes].filter((size) => size > 0).sort((a, b) => b - a);
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** The share of rows whose category is not rare. */
function sharedPart(sizes: readonly number[]): number {
  return total(sizes.filter((size) => size >= LEAST_ROWS_A_CATEGORY)) / total(sizes);
}

function sampleTexts({ codes, dictionary }: TextColumn): string[] {
  const present = codes.filter((code) => code >= 0);
  const count = Math.min(present.length, SAMPLED_TEXTS);
  return Array.from({ length: count }, (_, at) =>
    dictionary.at(present[Math.floor((at * present.length) / count)])!,
  );
}

/** An id such as a shop's, which many rows share. */
export function namesFewGroups(column: Column): boolean {
  if (column.type !== "text" && column.type !== "number") return false;
  const sizes = categorySizes(column);
  return sizes.length > 1 && sharedPart(sizes) >= 0.25;
}

/** ConvertType's settings for dates or amounts that a few stray cells have made text. */
export function conversionOf(column: TextColumn): RawParams | undefined {
  const sizes = categorySizes(column);
  // A few values that repeat, such as 1, 2 and “3+”, serve better as categories.
  const conversion = sizes.length > Math.min(10, total(sizes) / 2) ? likelyConversion(column) : undefined;
  if (conversion?.to !== "number") return conversion;
  const pattern = new RegExp(numberPattern(conversion.decimalMark === "," ? "," : "."));
  const texts = sampleTexts(column);
  const numbers = texts.filter((text) => pattern.test(text));
  // Whole numbers of one length are codes. With no stray cell, numbers are text because someone chose that.
  const areCodes = numbers.every((text) => /^\d+$/.test(text) && text.length === numbers[0].length);
  const strays = allTexts(column.dictionary).filter((text) => !pattern.test(text)).length;
  const areFew = strays <= 2 || numbers.length >= 0.9 * texts.length;
  return strays > 0 && areFew && !areCodes ? conversion : undefined;
}

export type TextUse = "conversion" | "categories" | "words" | "nothing";

function measureUse(column: TextColumn): TextUse {
  const sizes = categorySizes(column);
  if (sizes.length === 0) return "nothing";
  const texts = sampleTexts(column);
  if (conversionOf(column)) return "conversion";
  const shared = sharedPart(sizes);
  const words = total(texts.map((text) => text.match(/\p{L}{2,}/gu)?.length ?? 0)) / texts.length;
  if (shared >= 0.8 || (sizes.length <= FEW_CATEGORIES && sizes.length < total(sizes))) return "categories";
  if (words >= 2) return "words";
  // Whether a row has a value at all can say something, even if the values themselves cannot.
  return shared >= 0.1 || missingCount(column) >= 0.1 * column.codes.length ? "categories" : "nothing";
}

const knownUses = new WeakMap<TextColumn, TextUse>();

/** What a model can get from a text column. */
export function useOfText(column: TextColumn): TextUse {
  if (!knownUses.has(column)) knownUses.set(column, measureUse(column));
  return knownUses.get(column)!;
}

/** A target as numbers: its own, or 0 and 1 for two classes. */
export function targetNumbers(target: Column | undefined): Float64Array | undefined {
  if (target?.type === "number") return kindOf(target) === "code" ? undefined : target.values;
  if (target?.type === "boolean")
    return Float64Array.from(target.values, (value) => (value < 0 ? NaN : value));
  if (target?.type !== "text" || categorySizes(target).length !== 2) return undefined;
  const first = target.codes.find((code) => code >= 0);
  return Float64Array.from(target.codes, (code) => (code < 0 ? NaN : Number(code === first)));
}

/**
 * The target goes with these few whole numbers, but not along a line, as bicycle hires go with the hour.
 * This is the lack-of-fit F-test: Fisher (1922), "The Goodness of Fit of Regression Formulae, and the
 * Distribution of Regression Coefficients".
 */
function isFarFromLinear(column: NumberColumn, target: Float64Array): boolean {
  const count = fewValuesOf(column.values)?.values.length ?? 0;
  const rows = column.values.length - missingCount(column);
  if (count < 3 || rows < 10 * count || !areWhole(column.values)) return false;
  const relate = associationWith({ type: "number", name: "", values: target });
  const explained = (relate({ ...column, categories: { count } })?.value ?? 0) ** 2;
  const linear = correlation(column.values, target) ** 2;
  const f = (explained - linear) / (count - 2) / ((1 - explained) / (rows - count));
  return f > 4 && explained - linear > 0.03 && explained > 1.5 * linear;
}

/** Its numbers name categories. An encoded mean is marked as categories too, but has no labels. */
export function holdsCodes(column: NumberColumn, target: Float64Array | undefined): boolean {
  if (column.linear) return false;
  if (column.categories) return column.categories.labels !== undefined && distinctCount(column.values) > 2;
  return kindOf(column) === "code" || (target !== undefined && isFarFromLinear(column, target));
}
