import { utils, write } from "@e965/xlsx";
import { packFolder } from "../../src/engine/io/archive/folder";
import { type Draft, notebookOf, type Trial } from "./trial";

const csvOf = (header: string, count: number, lineOf: (row: number) => string): Blob =>
  new Blob([[header, ...Array.from({ length: count }, (_, row) => lineOf(row))].join("\n")]);

/** Synthetic. */
const READINGS = csvOf("sensor,t,level.m,state", 80, (row) =>
  [
    `s${row % 3}`,
    (row * 7) % 50,
    row % 5 === 2 ? "" : (row * row) % 31,
    row % 4 === 1 ? "" : "abb"[row % 3],
  ].join(),
);

const SPLIT = { test: { kind: "split", fraction: 0.3, seed: 4 } } as const;

/** The Imputer shows whether the stages in front of it gave the training rows the same values while fitting. */
function lookingBack(): Trial {
  const sequence = { orderCol: "t", groupCols: ["sensor"] };
  const stages: Draft[] = [
    {
      stage: "FillMissing",
      params: { inputCols: ["state"], strategy: "mode", addIndicator: true, replace: true },
    },
    {
      stage: "FillMissing",
      params: { inputCol: "level.m", outputCol: "held", strategy: "previous", ...sequence },
    },
    {
      stage: "Window",
      params: { inputCol: "held", outputCol: "mean", function: "mean", size: 3, ...sequence },
    },
    { stage: "Sort", params: { by: [{ column: "t", order: "descending" }] } },
    { stage: "Sample", params: { fraction: 0.7 } },
    { stage: "Unpivot", params: { inputCols: ["held", "mean"] } },
    { stage: "Pivot", params: { groupCols: ["t"], nameCol: "name", valueCol: "value", function: "max" } },
    { stage: "Imputer", params: { inputCols: ["held", "mean"], addIndicator: true } },
  ];
  return {
    name: "tables: test rows between the training rows",
    notebook: notebookOf(stages, SPLIT),
    files: { input: READINGS },
  };
}

/** Too large for the code to carry, and in another dialect than the first table. */
function joiningFile(): Trial {
  const source = { kind: "file", name: "times 2.csv", key: "times" } as const;
  const times = csvOf("step;rate.h;state", 900, (row) => `${row % 890};${row},5;${row % 9 ? "x" : "n/a"}`);
  const params = { on: [{ column: "t", otherColumn: "step" }] };
  return {
    name: "tables: joins a file",
    notebook: notebookOf([{ stage: "Join", params, source }], SPLIT),
    files: { input: READINGS, times },
  };
}

async function combining(): Promise<Trial[]> {
  const folder = {
    "day 1.csv": new Blob(["x,when,name\n1.5,2024-01-01,a\n2,2024-01-02,\n"]),
    "day 2.csv": new Blob(["x,when,name\n3,2024-01-03,c\n"]),
    "day 10.csv": new Blob(["Name;x;ok\n7;4,5;true\n8;;false\n"]),
  };
  const files = Object.entries(folder).map(([path, file]) => ({ path, file }));
  const sheets = [
    {
      name: "North",
      rows: [
        ["k", "x"],
        ["a", 1],
        ["b", 2],
      ],
    },
    {
      name: "South",
      rows: [
        ["x", "k", "y"],
        [3, "c", 4],
      ],
    },
  ];
  const workbook = utils.book_new();
  for (const { name, rows } of sheets) utils.book_append_sheet(workbook, utils.aoa_to_sheet(rows), name);
  const options = { combine: true };
  const book = { kind: "file", name: "regions.xlsx", key: "input" } as const;
  return [
    {
      name: "tables: several files",
      notebook: notebookOf([], { options }),
      files: { input: await packFolder("days", files) },
      folder,
    },
    {
      name: "tables: all sheets",
      notebook: notebookOf([], { options, source: book }),
      files: { input: new Blob([write(workbook, { type: "array", bookType: "xlsx" })]) },
    },
  ];
}

/** What the cases of single stages cannot show: test rows, other files, and several files as one. */
export async function tableTrials(): Promise<Trial[]> {
  return [lookingBack(), joiningFile(), ...(await combining())];
}
