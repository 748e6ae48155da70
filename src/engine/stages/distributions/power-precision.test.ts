import { expect, test } from "vitest";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const power = (params, fitted?) => ({
  stage: "PowerTransformer",
  params: { inputCol: "x", outputCol: "z", ...params },
  fitted,
});
const undo = { stage: "Denormalize", params: { of: "s1", inputCol: "z", outputCol: "back" } };
const steps = [0, 1, 2, 4, 7, 13, 30];
const COLUMNS = {
  temperatures: [36.5, 36.6, 36.8, 37, 37.2, 38.1, 39.4],
  years: steps.map((step) => 1990 + step),
  pressures: [1009.5, 1010.2, 1011, 1012.1, 1013.25, 1016, 1024.8],
  negative: [-36.5, -36.6, -36.8, -37, -37.2, -38.1, -39.4],
  "years with a tail on the left": steps.map((step) => 2020 - step),
  "small, with a tail on the left": steps.map((step) => 0.002 - step * 1e-6),
  seconds: steps.map((step) => 1.7e9 + step),
  microseconds: steps.map((step) => 1.7e15 + step),
};

// The textbook formulas with 400 digits (Python's decimal), at the likeliest power in the stage's range.
const EXACT: [string, string, number, number[]][] = [
  [
    "temperatures",
    "yeo-johnson",
    -32.16882,
    [-1.2704266, -1.0050885, -0.5396821, -0.1491928, 0.1787415, 1.11857, 1.6670785],
  ],
  [
    "temperatures",
    "box-cox",
    -31.32248,
    [-1.27062, -1.0051537, -0.5395882, -0.1490319, 0.1789117, 1.1185509, 1.6669312],
  ],
  [
    "years",
    "yeo-johnson",
    -31.69499,
    [-0.8992252, -0.7714645, -0.6457837, -0.4005227, -0.0473775, 0.6089934, 2.1553802],
  ],
  [
    "years",
    "box-cox",
    -90.66001,
    [-1.0263081, -0.8444549, -0.6707839, -0.3465178, 0.0872752, 0.7946995, 2.0060901],
  ],
  [
    "pressures",
    "yeo-johnson",
    -33.86133,
    [-0.97331, -0.7912619, -0.5885158, -0.3187069, -0.0473432, 0.5597094, 2.1594284],
  ],
  [
    "pressures",
    "box-cox",
    -99.53474,
    [-1.1438166, -0.875158, -0.5901842, -0.2335804, 0.0998301, 0.758607, 1.984302],
  ],
  [
    "negative",
    "yeo-johnson",
    34.16882,
    [1.2704266, 1.0050885, 0.5396821, 0.1491928, -0.1787415, -1.11857, -1.6670785],
  ],
];

test.each(EXACT)("%s by %s equal exact arithmetic", async (name, method, lambda, expected) => {
  const { output, last } = await fit(tableOf({ x: COLUMNS[name] }), power({ method }));
  expect(last.fitted.lambdas[0]).toBeCloseTo(lambda, 3);
  cellsOf(output, "z").forEach((z, row) => expect(z).toBeCloseTo(expected[row], 5));
  expect(last.notices).toEqual([]);
});

const SETTINGS = Object.keys(COLUMNS).flatMap((name) =>
  (name === "negative" ? ["yeo-johnson"] : ["yeo-johnson", "box-cox"]).flatMap((method) =>
    [true, false].map((standardize) => ({ name, method, standardize })),
  ),
);

test.each(SETTINGS)(
  "$name by $method, standardize $standardize: order is kept, and undone, pinned or not",
  async ({ name, ...params }) => {
    const x = COLUMNS[name].toSorted((a, b) => a - b);
    const { output, runs } = await fit(tableOf({ x }), power(params), undo);
    const [z, back] = [cellsOf(output, "z"), cellsOf(output, "back")];
    z.slice(1).forEach((value, row) => expect(value).toBeGreaterThan(z[row]));
    x.forEach((value, row) => expect(Math.abs(back[row] - value)).toBeLessThan(1e-6 * (x.at(-1) - x[0])));
    expect(runs.flatMap((run) => run.notices).filter(({ level }) => level === "warning")).toEqual([]);
    const pinned = await fit(tableOf({ x }), power(params, JSON.parse(JSON.stringify(runs[0].fitted))));
    expect(cellsOf(pinned.output, "z")).toEqual(z);
  },
);

test("a result that is not standardized says when it is on another scale", async () => {
  const { output, last } = await fit(tableOf({ x: COLUMNS.years }), power({ standardize: false }));
  const [lambda] = last.fitted.lambdas;
  expectClose(
    cellsOf(output, "z"),
    COLUMNS.years.map((x) => (((x + 1) / 1991) ** lambda - 1) / lambda),
    1e-11,
  );
  expect(last.notices[0].message).toMatch(/“x”.*ratio to a reference/);
});

test("a reference shifts and stretches the whole curve, on both sides of 0", async () => {
  // With λ = 2 the plain curve gives −ln 4, 0, 1.5 and 7.5, and the base at the reference is 2.
  const x = [-3, 0, 1, 3];
  const expected = [-Math.log(4), 0, 1.5, 7.5].map((plain) => (plain - 1.5) / 2 ** 2);
  for (const sign of [1, -1]) {
    const pinned = power({ standardize: false }, { lambdas: [1 + sign], references: [sign] });
    const { output } = await fit(tableOf({ x: x.map((value) => sign * value) }), pinned, undo);
    cellsOf(output, "z").forEach((z, row) => expect(z).toBeCloseTo(sign * expected[row], 14));
    cellsOf(output, "back").forEach((back, row) => expect(back).toBeCloseTo(sign * x[row], 14));
  }
});

test("pinned values without a reference describe the plain curve", async () => {
  const pinned = power({ method: "box-cox" }, { lambdas: [-1], mean: [0.5], scale: [0.25] });
  expectClose(cellsOf((await fit(tableOf({ x: [1, 4, 1000] }), pinned)).output, "z"), [-2, 1, 1.996]);
});

test("pinned references are checked", async () => {
  const run = (references) =>
    fit(tableOf({ x: [1] }), power({ method: "box-cox", standardize: false }, { lambdas: [1], references }));
  await expect(run([0])).rejects.toThrow(/above 0 for Box-Cox/);
  await expect(run([1, 2])).rejects.toThrow(/2 values for 1 feature/);
});

test("a difference that is only rounding is not blown up", async () => {
  const { output } = await fit(tableOf({ x: [0.1 + 0.2, 0.3, 0.3] }), power({}));
  for (const z of cellsOf(output, "z")) expect(z).toBeCloseTo(0, 14);
});
