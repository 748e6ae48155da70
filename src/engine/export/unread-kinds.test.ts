import { expect, test } from "vitest";
import { DataLoader } from "../data/loader";
import { workbookOf, zipOf } from "../io/testing/workbooks";
import { fitPipeline } from "../pipeline/pipeline";
import { unwatchedTask } from "../task";
import { exportTo } from "./targets";

test.each([
  ["EST", "d,x\n2024/03/05 2:14 PM EST,1\n"],
  ["GMT", "d,x\n2024/03/05 2:14 PM GMT+1,1\n"],
  ["ARFF", "@relation r\n@attribute x numeric\n@data\n1\n"],
  ["one-item lists", '[{"x": 1, "l": [{"a": 2}]}]'],
  ["JSON", '[{"page": 1}, [{"x": 1}]]'],
  [
    "merged cells",
    workbookOf([
      {
        rows: [
          ["g", "x"],
          ["a", 1],
          [null, 2],
        ],
        merges: ["A2:A3"],
      },
    ]),
  ],
  [
    "durations",
    workbookOf([
      {
        rows: [
          ["g", "x"],
          [[1.5, "[h]:mm"], 1],
        ],
      },
    ]),
  ],
  ["partition folders", zipOf({ "g=a/part-00000.csv": "x\n1\n" })],
])("a script says that it reads Parquet in place of a file with %s", async (kind, bytes) => {
  const cell = { kind: "data", id: "data", source: { kind: "file", name: "table", key: "key" } } as const;
  const store = { file: () => new Blob([bytes as Uint8Array<ArrayBuffer>]), sample: () => Promise.reject() };
  const loaded = await new DataLoader().load(cell, store, unwatchedTask);
  const fitted = await fitPipeline(loaded.table, [], unwatchedTask);
  for (const target of ["pyspark", "sklearn"] as const) {
    const { notices } = await exportTo(target, {
      notebook: { format: "scalebook", version: 1, cells: [cell] },
      data: cell,
      loaded,
      fitted,
    });
    expect(notices.map(({ message }) => message).join()).toMatch(new RegExp(`${kind}.*reads Parquet`));
  }
});
