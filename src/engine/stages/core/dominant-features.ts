import type { Fix } from "../../problems";
import type { VectorColumn } from "../../table/column";
import { slotStatistics } from "../../table/statistics";
import { freeName, type Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { formatNumber, quotedList } from "../../wording";

/** The few features that hold most of a vector's variance through their units alone, ready for a sentence. */
export function dominantFeatures(
  table: Table,
  vector: VectorColumn,
): { names: string; count: number; share: string } | undefined {
  if (vector.size < 2) return undefined;
  const variances = slotStatistics(vector, table.rowCount).map(({ std }) => std * std);
  const order = [...variances.keys()].sort((a, b) => variances[b] - variances[a]);
  const [largest, second, median] = [0, 1, order.length >> 1].map((rank) => variances[order[rank]]);
  const shareOf = (slots: number[]): number =>
    slots.reduce((sum, slot) => sum + variances[slot], 0) /
    variances.reduce((sum, variance) => sum + variance);
  const isAlone = second > 0 && largest > 10 * second;
  const widest = isAlone
    ? order.slice(0, 1)
    : order.filter((slot) => median > 0 && variances[slot] > 1000 * median);
  const share = shareOf(widest);
  if (!(share > 0.75)) return undefined;
  const names = widest.map((slot) => slotName(vector, slot));
  return { names: quotedList(names, 3), count: names.length, share: `${formatNumber(share * 100, 3)}%` };
}

/** Standardizes the vector that the parameter `param` names. */
export function scalingFix(table: Table, vector: VectorColumn, param: string): Fix {
  const scaled = freeName(table, `${vector.name}_Scaled`);
  const params = { inputCol: vector.name, outputCol: scaled, withMean: vector.storage.layout === "dense" };
  return {
    label: "Add a StandardScaler",
    insertBefore: [{ stage: "StandardScaler", params }],
    params: { [param]: scaled },
  };
}
