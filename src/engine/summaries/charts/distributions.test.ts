import { expect, test } from "vitest";
import { chartOf, loaded, sidesOf, times } from "../../testing/charts";
import { expectClose } from "../../testing/stages";
import { histogramOf } from "../../stages/core/histogram";
import { digestChart } from "./chart";

const tailed = times(2000, (row) => (row === 7 ? 1e5 : 1 + (row % 97) / 10));

test("a flag stays two separate bars after scaling", async () => {
  const sources = await sidesOf(loaded({ flag: times(100, (row) => row % 2) }), "MinMaxScaler", {
    inputCols: ["flag"],
    min: -3,
    max: 3,
  });
  const { bins } = digestChart(sources).sides[1].marks;
  expect(bins.map(({ value, count }) => [value, count])).toEqual([
    [-3, 50],
    [3, 50],
  ]);
  expect(bins[1].from - bins[0].to).toBeGreaterThan(bins[0].to - bins[0].from);
});

test("a stage's own picture draws uneven discrete values as separate bars", () => {
  const { bins } = histogramOf(Float64Array.from(times(40, (row) => Math.log1p(row % 4))));
  expect(bins.map(({ value, count, row }) => [value, count, row])).toEqual(
    [0, 1, 2, 3].map((n) => [Math.log1p(n), 10, n]),
  );
});

test("an extreme tail gets a stated log axis, on which scaling keeps the shape", async () => {
  const sources = await sidesOf(loaded({ x: tailed }), "StandardScaler", {
    inputCols: ["x"],
    withMean: true,
  });
  const { isLog, sides } = digestChart(sources);
  const [before, after] = sides.map((side) => side.marks.bins.map((bin) => bin.count));
  expect([isLog, sides[0].notes]).toEqual([true, ["Log axis."]]);
  expect(before.length).toBeGreaterThan(8);
  expect(after).toEqual(before);
  expect(digestChart(sources, { log: false }).sides[0].marks.bins.map((bin) => bin.count)).toEqual([1999, 1]);
  expect(digestChart(sources, { pastOutliers: true }).isLog).toBe(false);
});

test.each(["histogram", "box", "lines", "scatter", "rows"])(
  "%s never computes a scaled column",
  async (type) => {
    const sources = await sidesOf(loaded({ x: tailed }), "MinMaxScaler", { inputCols: ["x"] });
    Object.defineProperty(sources[1].table.columns.at(-1), "values", { get: () => expect.unreachable() });
    const selection = { ranges: [{ column: "x_Scaled", range: [0.5, 1] }] };
    expect(digestChart(sources, { type }, { selection }).sides[1].series[0].statistics.max).toBe(1);
  },
);

test("a text column splits histograms and boxes, and is counted when alone", () => {
  const table = loaded({
    kind: times(30, (row) => (row < 20 ? "a" : "b")),
    x: times(30, (row) => (row < 20 ? 1 : 2 + (row % 2))),
  });
  const { lanes, bins } = chartOf(table, ["x", "kind"]).sides[0].marks;
  expect(bins.map(({ lane, value, count }) => [lanes[lane].group.label, value, count])).toEqual([
    ["a", 1, 20],
    ["b", 2, 5],
    ["b", 3, 5],
  ]);
  const { boxes } = chartOf(table, ["x"], { type: "box", split: "kind" }).sides[0].marks;
  expect(boxes.map((box) => box.whiskers)).toEqual([
    [1, 1],
    [2, 3],
  ]);
  const { counts } = chartOf(table, ["kind"]).sides[0].marks;
  expect(counts.map(({ label, count }) => [label, count])).toEqual([
    ["a", 20],
    ["b", 10],
  ]);
  // In saved notebooks, `by` never split a histogram.
  expect(chartOf(table, ["x"], { type: "histogram", by: "kind" }).split).toBe("");
});

test("all of 2,000 columns are listed, a page at a time on one axis", async () => {
  const columns = Object.fromEntries(
    times(2000, (at) => [`c${at}`, times(20, (row) => row * row * (at + 1))]),
  );
  const sources = await sidesOf(loaded(columns), "MinMaxScaler", { inputCols: Object.keys(columns) });
  const last = digestChart(sources, {}, { firstRow: 1990 });
  expect([last.type, last.page.labels.length, last.series.at(-1), last.page.keepsShape]).toEqual([
    "rows",
    2000,
    "c1999",
    true,
  ]);
  expect(digestChart(sources).sides.map((side) => side.domain)).toEqual([
    [0, 361 * 2000],
    [0, 1],
  ]);
  expect(digestChart(sources, { sort: "before" }).series[0]).toBe("c1999");
  expect(digestChart(sources, {}, { opened: "c700" })).toMatchObject({ type: "histogram", series: ["c700"] });
});

test("each slot of a vector gets a row, and a changed shape is not called unchanged", async () => {
  const table = loaded({ v: times(40, (row) => times(12, (slot) => (row + 1) ** (slot / 4 + 1))) });
  const scaled = digestChart(await sidesOf(table, "MinMaxScaler", { inputCol: "v", outputCol: "w" }));
  expect([scaled.series.length, scaled.page.keepsShape]).toEqual([12, true]);
  expectClose(scaled.sides[1].marks.rows[11].range, [0, 1]);
  const [before] = await sidesOf(table, "MinMaxScaler", { inputCol: "v", outputCol: "w" });
  const other = loaded({ v: times(40, (row) => times(12, () => row % 7)) });
  expect(digestChart([before, { ...before, table: other }]).page.keepsShape).toBe(false);
});

test("constant columns come last in a row each", () => {
  const table = loaded({ v: times(40, (row) => [0, 0, row % 7, 0, row % 3]) });
  expect(chartOf(table, ["v"]).series).toEqual(["v[2]", "v[4]", "v[0]", "v[1]", "v[3]"]);
});
