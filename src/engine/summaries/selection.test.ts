import fc from "fast-check";
import { expect, test } from "vitest";
import { rowNumber } from "../table/table";
import { loaded, sidesOf, times } from "../testing/charts";
import { fit } from "../testing/stages";
import { tableOf } from "../testing/tables";
import { digestChart } from "./charts/chart";
import { summarizeSelection } from "./selection";
import { filterFor } from "./selection-filter";

async function keptRows(table, selection, keeps) {
  const { output } = await fit(table, filterFor(table, table, selection, keeps).draft);
  return times(output.rowCount, (row) => rowNumber(output, row) - 1);
}

test("rows selected on one side light up on the other", async () => {
  const sources = await sidesOf(loaded({ x: times(50, (row) => row % 5) }), "MinMaxScaler", {
    inputCols: ["x"],
  });
  const lit = (selection) =>
    digestChart(sources, {}, { selection }).sides.map((side) => side.marks.bins.map((bin) => bin.selected));
  const expected = times(2, () => [0, 10, 10, 0, 0]);
  expect(lit({ isBefore: true, ranges: [{ column: "x", range: [1, 2] }] })).toEqual(expected);
  expect(lit({ ranges: [{ column: "x_Scaled", range: [0.25, 0.5] }] })).toEqual(expected);
});

test("FilterRows keeps exactly the selected rows, or exactly the others", async () => {
  const number = fc.double({ min: -1e6, max: 1e6, noNaN: true });
  const row = fc.tuple(fc.option(number), fc.constantFrom("a", "b", null));
  await fc.assert(
    fc.asyncProperty(fc.array(row), number, number, async (others, one, other) => {
      const rows = [[one, "a"], [null, "b"], ...others];
      const [low, high] = [Math.min(one, other), Math.max(one, other)];
      const table = loaded({ x: rows.map(([x]) => x), kind: rows.map(([, kind]) => kind) });
      const selection = {
        ranges: [{ column: "x", range: [low, high] }],
        group: { column: "kind", label: "a" },
      };
      const isIn = ([x, kind]) => x !== null && x >= low && x <= high && kind === "a";
      for (const keeps of [true, false])
        expect(await keptRows(table, selection, keeps)).toEqual(
          [...rows.keys()].filter((at) => isIn(rows[at]) === keeps),
        );
    }),
  );
});

test("dates, row numbers and assembled slots become conditions on plain columns", async () => {
  const date = times(6, (row) => new Date(Date.UTC(2020, 0, row + 1)));
  const table = loaded({ x: [5, 1, 4, 2, 3, 0], date });
  expect(
    await keptRows(table, { ranges: [{ column: "date", range: [+date[1] - 5, +date[2] + 5] }] }, true),
  ).toEqual([1, 2]);
  expect(await keptRows(table, { ranges: [{ range: [1.5, 3.5] }] }, true)).toEqual([1, 2]);
  const { output } = await fit(table, {
    stage: "VectorAssembler",
    params: { inputCols: ["x"], outputCol: "v" },
  });
  expect(await keptRows(output, { ranges: [{ column: "v", slot: 0, range: [3, 4] }] }, true)).toEqual([2, 4]);
});

test("a slot that no plain column stands for is refused", () => {
  const table = loaded({ v: [[1], [2]] });
  expect(() => filterFor(table, table, { ranges: [{ column: "v", range: [0, 1] }] }, true)).toThrow(
    "cannot test one slot",
  );
});

test("the stage goes before a cell that replaces the tested column", () => {
  const [input, output] = [loaded({ x: [1, 2] }), loaded({ x: [0, 1] })];
  const selection = { isBefore: true, ranges: [{ column: "x", range: [2, 2] }] };
  expect([output, input].map((after) => filterFor(input, after, selection, true).goesBefore)).toEqual([
    true,
    false,
  ]);
});

test("where a dot stands for many rows, the selected dots are at selected rows", () => {
  const table = tableOf({ x: times(10_000, (row) => row), y: times(10_000, (row) => row % 7) });
  const selection = { ranges: [{ column: "x", range: [5000.25, 5020.5] }] };
  const sources = [{ table, columns: ["x", "y"], title: "" }];
  const [{ x, y }] = digestChart(sources, { type: "scatter" }, { selection }).selectedDots;
  expect([...x].filter((value) => value < 5001 || value > 5020)).toEqual([]);
  expect([...new Set(y)].sort()).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(summarizeSelection(table, selection).description).toBe("x from 5,000.25 to 5,020.5");
});
