import { expect, test } from "vitest";
import type { LiveCell } from "../../notebook/schema";
import { tableOf } from "../../testing/tables";
import { geometryDigest } from "./geometry";
import { isInside } from "./plane";

const table = tableOf({ a: [10, 20, 30], b: [-3, 1, 5] });
const stopsOf = async (settings: Partial<LiveCell>, from = table) =>
  (
    await geometryDigest(from, {
      kind: "live",
      id: "live",
      picture: "geometry",
      columns: ["a", "b"],
      ...settings,
    })
  ).stops;
const close = (values) => values.map((value) => expect.closeTo(value, 12));

test.each([
  [
    "StandardScaler",
    [
      [-10, -4, 0, 0, 10, 4],
      [-1, -1, 0, 0, 1, 1],
    ],
  ],
  [
    "MinMaxScaler",
    [
      [0, 0, 10, 4, 20, 8],
      [0, 0, 0.5, 0.5, 1, 1],
    ],
  ],
  [
    "RobustScaler",
    [
      [-10, -4, 0, 0, 10, 4],
      [-0.5, -0.5, 0, 0, 0.5, 0.5],
    ],
  ],
  [
    "MeanNormalizer",
    [
      [-10, -4, 0, 0, 10, 4],
      [-0.5, -0.5, 0, 0, 0.5, 0.5],
    ],
  ],
  ["MaxAbsScaler", [[1 / 3, -0.6, 2 / 3, 0.2, 1, 1]]],
] as const)("%s moves the points, and its box becomes a square", async (scaler, expected) => {
  const stops = await stopsOf({ scaler });
  expect(stops.slice(1).map(({ points }) => points.flat())).toEqual(expected.map(close));
  const [low, high] = stops.at(-1)!.box!;
  expect(high[0] - low[0]).toBeCloseTo(high[1] - low[1], 12);
  for (const { frame, points } of stops)
    expect(points.filter((point) => !isInside(frame, point))).toEqual([]);
});

test.each([
  ["L1", "diamond", 7],
  ["L2", "circle", 5],
  ["max", "square", 4],
] as const)("the %s norm lands rows on the %s, and leaves zeros", async (norm, shape, length) => {
  const rows = tableOf({ a: [3, 0], b: [-4, 0] });
  const last = (await stopsOf({ scaler: "Normalizer", norm, standardize: false }, rows)).at(-1)!;
  expect(last.points.flat()).toEqual(close([3 / length, -4 / length, 0, 0]));
  expect(last).toMatchObject({ shape, caption: expect.stringContaining("except 1 row of zeros") });
});

test("Normalizer follows standardizing unless that is switched off", async () => {
  const stops = await stopsOf({ scaler: "Normalizer" });
  expect(stops.map(({ name }) => name)).toEqual(["Raw", "Centred", "Divided", "Normalized"]);
  expect(stops[3].points[2]).toEqual(close([Math.SQRT1_2, Math.SQRT1_2]));
});
