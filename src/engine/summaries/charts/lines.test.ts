import { expect, test } from "vitest";
import { chartOf, loaded, times } from "../../testing/charts";
import { suggestChartColumns } from "./suggest";

const DAY = 86_400_000;
const day = (count) => new Date(Date.UTC(2020, 0, 1) + count * DAY);
const stretchesOf = ({ points }) => new Set(points.map((point) => point.stretch)).size;

test("hourly rows with repeated dates are a daily mean with its range", () => {
  const table = loaded({
    date: times(2400, (row) => day(Math.floor(row / 24))),
    hr: times(2400, (row) => row % 24),
    rides: times(2400, (row) => (row % 24) * 10),
  });
  const { type, sides } = chartOf(table, ["rides"]);
  const { marks, notes } = sides[0];
  expect([type, marks.points.length, stretchesOf(marks)]).toEqual(["lines", 100, 1]);
  expect(marks.points.every(({ value, low, high }) => value === 115 && low === 0 && high === 230)).toBe(true);
  expect(notes).toContain("Rows with the same date are averaged.");
});

test.each([
  [1, 1000],
  [1000, 1],
])("Unix time in units of 1/%i s is a time axis, with a gap where recording stopped", (perSecond, unit) => {
  const stamp = (row) => (1_600_000_000 + row / 8 + (row < 500 ? 0 : 60)) * perSecond;
  const table = loaded({ Timestamp: times(1000, stamp), x: times(1000, Math.sin) });
  const { marks } = chartOf(table, ["x"]).sides[0];
  expect([marks.millisecondsPerUnit, stretchesOf(marks)]).toEqual([unit, 2]);
  const zoomed = chartOf(table, ["x"], {}, { zoom: { by: "Timestamp", range: [stamp(10), stamp(19)] } })
    .sides[0].marks;
  expect(zoomed.points.map((point) => point.value)).toEqual(times(10, (at) => Math.sin(10 + at)));
});

test("missing values break a line, and weekends do not", () => {
  const date = times(100, (row) => day(row + 2 * Math.floor(row / 5)));
  expect(stretchesOf(chartOf(loaded({ date, x: times(100, Math.sin) }), ["x"]).sides[0].marks)).toBe(1);
  const x = times(100, (row) => (row === 42 ? null : Math.sin(row)));
  expect(stretchesOf(chartOf(loaded({ date, x }), ["x"]).sides[0].marks)).toBe(2);
});

test.each([
  ["interleaved", (row) => [Math.floor(row / 3), row % 3]],
  ["stacked", (row) => [row % 100, Math.floor(row / 100)]],
])("%s signals in one column are never drawn as one", (_, placeOf) => {
  const table = loaded({
    date: times(300, (row) => day(placeOf(row)[0])),
    band: times(300, (row) => "abc"[placeOf(row)[1]]),
    value: times(300, (row) => 10 * placeOf(row)[1] + Math.sin(row)),
  });
  expect(suggestChartColumns(table)).toEqual(["value", "band"]);
  expect(chartOf(table, ["value"])).toMatchObject({ type: "histogram", split: "band" });
  const { lanes } = chartOf(table, ["value"], { type: "lines" }).sides[0].marks;
  expect(lanes.map((lane) => lane.group.label)).toEqual(["a", "b", "c"]);
});

test("signals that one large one would flatten get a log axis", () => {
  const wave = (size) => times(100, (row) => size * (1.1 + Math.sin(row)));
  const table = loaded({ date: times(100, day), a: wave(1), b: wave(2), c: wave(3), d: wave(1e4) });
  expect(chartOf(table, ["a", "b", "c", "d"], { type: "lines" }).sides[0].notes).toContain("Log axis.");
  expect(chartOf(table, ["a", "b", "c"], { type: "lines" }).isLog).toBe(false);
});
