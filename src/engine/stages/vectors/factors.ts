import { UserError } from "../../problems";
import type { Categories, ColumnOf } from "../../table/column";
import { getColumn, rowNumber, type Table } from "../../table/table";
import { forEachEntry, rowSpan, slotName, slotValue } from "../../table/vector";
import { formatNumber, quoted } from "../../wording";
import type { Write } from "./product-storage";

/** A column as Interaction sees it: each category index is spread over one slot for each category. */
export interface Factor {
  size: number;
  name(slot: number): string;
  valueAt(row: number, slot: number): number;
  entryCount(row: number): number;
  /** In slot order, without a vector's plain zeros. */
  forEachEntry(row: number, write: Write): void;
}

type Source = ColumnOf<"number" | "vector">;

export function categoriesOf(column: Source, feature: number): Categories | undefined {
  const categories = column.type === "vector" ? column.categoriesOfSlot?.(feature) : column.categories;
  return categories && !categories.binary && categories.count > 1 ? categories : undefined;
}

export function factorOf(table: Table, name: string): Factor {
  const column = getColumn(table, name, "number", "vector");
  const vector = column.type === "vector" ? column : undefined;
  const plain = column.type === "vector" ? [] : column.values;
  const categories = Array.from({ length: vector?.size ?? 1 }, (_, feature) => categoriesOf(column, feature));
  const starts = [0];
  for (const found of categories) starts.push(starts.at(-1)! + (found?.count ?? 1));
  const featureName = (feature: number): string => (vector ? slotName(vector, feature) : name);
  const featureAt = (slot: number): number =>
    starts.at(-1) === categories.length ? slot : starts.findLastIndex((start) => start <= slot);

  const encode = (row: number, feature: number, value: number, write: Write): void => {
    const count = categories[feature]?.count;
    if (count === undefined) return write(starts[feature], value);
    if (Number.isInteger(value) && value >= 0 && value < count) return write(starts[feature] + value, 1);
    throw new UserError(
      `${quoted(featureName(feature))} is ${formatNumber(value)} in row ${rowNumber(table, row)}, but its categories are 0 to ${count - 1}. Index it again, or skip this row.`,
    );
  };
  const indexed = [...categories.keys()].filter((feature) => categories[feature]);
  const visit = (row: number, write: Write): void => {
    if (!vector) return encode(row, 0, plain[row], write);
    // An index that a sparse row leaves out is still category 0.
    let next = 0;
    const encodeZerosBefore = (feature: number): void => {
      while (next < indexed.length && indexed[next] < feature) encode(row, indexed[next++], 0, write);
    };
    forEachEntry(vector, row, (feature, value) => {
      if (value === 0) return;
      encodeZerosBefore(feature);
      if (indexed[next] === feature) next++;
      encode(row, feature, value, write);
    });
    encodeZerosBefore(vector.size);
  };

  return {
    size: starts.at(-1)!,
    name(slot) {
      const feature = featureAt(slot);
      const index = slot - starts[feature];
      const found = categories[feature];
      return found ? `${featureName(feature)} = ${found.labels?.[index] ?? index}` : featureName(feature);
    },
    valueAt(row, slot) {
      const feature = featureAt(slot);
      const value = vector ? slotValue(vector, row, feature) : plain[row];
      return categories[feature] ? Number(value === slot - starts[feature]) : value;
    },
    entryCount(row) {
      const [start, end] = vector ? rowSpan(vector, row) : [0, 1];
      return Math.min(categories.length, end - start + indexed.length);
    },
    forEachEntry: visit,
  };
}
