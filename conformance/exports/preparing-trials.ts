import type { DataCell, SplitSettings } from "../../src/engine/notebook/schema";
import { type Draft, notebookOf, type Trial } from "./trial";

/** Synthetic: shops on days out of order, with missing values in every column. */
function sales(rowCount: number): Blob {
  const rows = Array.from({ length: rowCount }, (_, row) => [
    row % 17 === 5 ? "" : `2024-03-${String(1 + ((row * 11) % 23)).padStart(2, "0")}`,
    row % 13 === 3 ? "" : `shop ${(row * row) % 7}`,
    row % 4 === 0,
    row % 9 === 2 ? "" : 1 + ((row * 37) % 41) / 4,
  ]);
  return new Blob([["day,shop name,open,w.kg", ...rows].join("\n")]);
}

const inPlace = (stage: string, params: object): Draft => ({
  stage,
  params: { inputCols: ["w.kg"], ...params, replace: true },
});

function onSales(name: string, stages: Draft[], split?: Partial<SplitSettings>): Trial {
  const data: Partial<DataCell> = split ? { test: { kind: "split", fraction: 0.3, seed: -7, ...split } } : {};
  return { name: `preparing: ${name}`, notebook: notebookOf(stages, data), files: { input: sales(60) } };
}

/** Each script is exported from a shorter table, and must choose the rows of its own input. */
export function testRowTrials(): Trial[] {
  const splits: Partial<SplitSettings>[] = [
    { method: "time", column: "day" },
    { method: "time", column: "day", from: "2024-03-20" },
    { method: "group", column: "shop name" },
    { method: "stratified", column: "shop name" },
    { method: "stratified", column: "w.kg" },
  ];
  return splits.map((split) => ({
    ...onSales(`test rows ${Object.values(split).join(" ")}`, [inPlace("Imputer", {})], split),
    exportedFrom: sales(25),
  }));
}

export function preparingTrials(): Trial[] {
  return [
    onSales(
      "one name filled, logged and scaled within groups, and restored",
      [
        ...["median", "mode"].map((strategy) => ({
          stage: "Imputer",
          params: { inputCol: "w.kg", outputCol: strategy, strategy, missingValue: 1, groupCols: ["open"] },
        })),
        inPlace("Imputer", { groupCols: ["day"] }),
        inPlace("Log", {}),
        inPlace("StandardScaler", { groupCols: ["shop name", "open"] }),
        { stage: "Round", params: { inputCols: ["w.kg"], scale: 6 } },
        inPlace("Denormalize", { of: "s5" }),
        inPlace("Denormalize", { of: "s4" }),
      ],
      {},
    ),
    onSales(
      "copies in both training and test rows",
      [
        { stage: "DropDuplicates", params: { inputCols: ["day"] } },
        inPlace("Imputer", {}),
        inPlace("StandardScaler", {}),
      ],
      {},
    ),
    onSales(
      "rows keep their order through a join with fitted values",
      [
        { stage: "DropDuplicates", params: { inputCols: ["day"] } },
        inPlace("MeanNormalizer", {}),
        inPlace("MinMaxScaler", { groupCols: ["shop name"] }),
      ],
      {},
    ),
    onSales("scalers in place, restored", [
      inPlace("MinMaxScaler", {}),
      inPlace("MeanNormalizer", {}),
      inPlace("Denormalize", { of: "s2" }),
      inPlace("Denormalize", { of: "s1" }),
    ]),
    onSales(
      "a formula on names that Spark cannot spell, and a learned clip of its vector",
      [
        {
          stage: "RFormula",
          params: { formula: "open ~ . - 1", handleInvalid: "skip", forceIndexLabel: true },
        },
        { stage: "Clip", params: { inputCol: "features", upperQuantile: 0.9, replace: true } },
        { stage: "MeanNormalizer", params: { inputCol: "features" } },
      ],
      {},
    ),
  ];
}
