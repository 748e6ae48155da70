import { expect, test } from "vitest";
import { chartOf, loaded, times } from "../../testing/charts";
import { suggestChartColumns, suggestComparedColumns } from "./suggest";

const features = {
  Id: times(200, (row) => row + 1),
  noise: times(200, (row) => Math.sin(row * 7)),
  area: times(200, (row) => 50.5 + ((row * 37) % 101)),
};
const suggested = (table) => chartOf(table, suggestChartColumns(table));

test("a continuous target is drawn against the feature that goes with it", () => {
  const table = loaded({ ...features, target: features.area.map((area, row) => 3 * area + (row % 5)) });
  expect(suggested(table)).toMatchObject({ type: "scatter", series: ["area", "target"], by: "" });
  const { by, sides } = chartOf(table, ["noise", "area"], { type: "scatter" });
  const { ramp, categories, dots } = sides[0].marks;
  expect([by, ramp.label, categories, dots.shade[0]]).toEqual(["target", "target", [], 151.5]);
  expect(suggestComparedColumns(table)).toEqual(["noise", "area"]);
});

test.each([[[0, 1]], [["no", "yes"]]])(
  "the classes %j split the feature that tells them apart",
  (classes) => {
    const table = loaded({ ...features, label: features.area.map((area) => classes[Number(area > 100)]) });
    expect(suggested(table)).toMatchObject({ type: "histogram", series: ["area"], split: "label" });
  },
);

test("without a target the features get a row each, and an id neither is drawn nor colours", () => {
  const table = loaded({
    ...features,
    depth: times(200, Math.sqrt),
    shop_id: times(200, (row) => "ab"[row % 2]),
    kind: times(200, (row) => "xyz"[row % 3]),
  });
  expect(suggested(table)).toMatchObject({ type: "rows", series: ["noise", "area", "depth"] });
  expect(chartOf(table, ["noise", "area"], { type: "scatter" }).by).toBe("kind");
});

test("a table of text is counted", () => {
  expect(suggested(loaded({ kind: times(30, (row) => "xyz"[row % 3]) })).type).toBe("counts");
});
