import { expect, test } from "vitest";
import { expectClose, fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { gridRows } from "../grid";
import { digestChart } from "./chart";

async function beforeAndAfter(columns, settings) {
  const table = tableOf(columns);
  const { output } = await fit(table, { stage: "MinMaxScaler", params: { inputCols: ["x"] } });
  const sources = [
    { title: "Before", table, columns: ["x"] },
    { title: "After", table: output, columns: ["x_Scaled"] },
  ];
  return digestChart(sources, settings);
}

const spiky = Array.from({ length: 50_000 }, (_, row) => (row === 31_337 ? 1000 : row % 10));

test("a small table gets bars by its label column, in one colour on both sides", async () => {
  const { type, by, sides } = await beforeAndAfter(
    { name: ["a", "b", "c"], other: [1, 1, 1], x: [2, 4, 10] },
    {},
  );
  expect([type, by]).toEqual(["bars", "name"]);
  expect(sides[1].marks.bars.map((bar) => bar.value)).toEqual([0, 0.25, 1]);
  expect(sides.map((side) => side.series[0].colour)).toEqual([1, 1]);
  expectClose(sides[1].series[0].statistics.std, Math.sqrt(52 / 3) / 8);
});

test("bars over repeated labels are means, and say so", async () => {
  const { sides } = await beforeAndAfter(
    { kind: ["a", "b", "a"], x: [2, 4, 10] },
    { type: "bars", by: "kind" },
  );
  expect(sides[0].marks.bars.map((bar) => bar.value)).toEqual([6, 4]);
  expect(sides[0].notes).toContain("Each bar is the mean of its group.");
});

test("every digest of a long column keeps its one spike", async () => {
  const after = async (type) => (await beforeAndAfter({ x: spiky }, { type, log: false })).sides[1].marks;
  expect((await after("lines")).points.find((point) => point.high === 1).row).toBe(31_337);
  const { dots } = await after("scatter");
  expect(dots.count[dots.y.indexOf(1)]).toBe(1);
  expect((await after("box")).boxes[0].outliers).toEqual([1]);
  expect((await after("histogram")).bins.map((bin) => bin.count)).toEqual([49_999, 1]);
  expect((await after("rows")).rows[0].range).toEqual([0, 1]);
});

test("zooming past outliers narrows the axis and counts what it leaves out", async () => {
  const { sides } = await beforeAndAfter({ x: spiky }, { type: "histogram", pastOutliers: true });
  expect(sides[0].domain).toEqual([0, 9]);
  expect(sides[0].notes).toEqual(["Hidden: 1 outlier."]);
});

test.each(["bars", "histogram", "box", "lines", "scatter", "rows"])(
  "%s survives no rows, gaps and infinities",
  (type) => {
    for (const x of [[], [null], [3, 3], [1, Infinity, null, 2]]) {
      for (const log of [false, true]) {
        const [side] = digestChart([{ title: "", table: tableOf({ x }), columns: ["x"] }], {
          type,
          log,
        }).sides;
        const [low, high] = side.domain;
        expect(Number.isFinite(high - low) && low < high).toBe(true);
      }
    }
  },
);

test("the grid sorts gaps last either way", () => {
  const table = tableOf({ x: [2, null, 10, 1] });
  const numbers = (descending) =>
    gridRows(table, ["x"], 0, 4, { column: "x", descending }).map((row) => row.number);
  expect([numbers(false), numbers(true)]).toEqual([
    [4, 1, 3, 2],
    [3, 1, 4, 2],
  ]);
});
