import { expect, test } from "vitest";
import type { LiveCell } from "../../notebook/schema";
import { tableOf } from "../../testing/tables";
import { majorityOf } from "./nearest";
import { neighbourhoods, neighboursScene } from "./neighbours";

const cell = (settings = {}): LiveCell => ({
  kind: "live",
  id: "live",
  picture: "neighbours",
  columns: ["mass", "size"],
  target: "kind",
  scaler: "MinMaxScaler",
  k: 1,
  point: [480, 0.1],
  ...settings,
});
const COLUMNS = { mass: [0, 400, 500, 1000], size: [0, 0, 1, 1], kind: ["p", "p", "q", "q"] };
const table = tableOf(COLUMNS);
const close = (values) => values.map((value) => expect.closeTo(value, 12));

test("scaling changes the nearest row and the prediction", async () => {
  const [raw, scaled] = await neighbourhoods(table, cell());
  expect(raw.nearest).toMatchObject([
    { row: 3, distance: expect.closeTo(Math.sqrt(20 ** 2 + 0.9 ** 2), 12) },
  ]);
  expect(scaled.nearest).toMatchObject([
    { row: 2, distance: expect.closeTo(Math.sqrt(0.08 ** 2 + 0.1 ** 2), 12) },
  ]);
  expect([raw.prediction?.label, scaled.prediction?.label]).toEqual(["q", "p"]);
});

test("shares are those of the summed squares, between rows and from the point", async () => {
  const shares = (across, up) => close([across / (across + up), up / (across + up)]);
  const pairs = 400 ** 2 + 500 ** 2 + 1000 ** 2 + 100 ** 2 + 600 ** 2 + 500 ** 2;
  const { sides } = await neighboursScene(table, cell());
  expect(sides.map((side) => side.shares)).toEqual([shares(pairs, 4), shares(pairs / 1e6, 4)]);
  const fromPoint = 480 ** 2 + 80 ** 2 + 20 ** 2 + 520 ** 2;
  const found = await neighbourhoods(table, cell());
  expect(found.map((side) => side.shares)).toEqual([shares(fromPoint, 1.64), shares(fromPoint / 1e6, 1.64)]);
  expect((await neighboursScene(table, cell({ scaler: "StandardScaler" }))).sides[1].shares).toEqual(
    close([0.5, 0.5]),
  );
});

test("both sides have equal units, and each region has the class of its nearest row", async () => {
  const scene = await neighboursScene(table, cell());
  for (const {
    frame: [[left, right], [bottom, top]],
    regions,
    points,
  } of scene.sides) {
    const { width, height, shades } = regions!;
    const unit = (right - left) / width;
    expect((top - bottom) / height).toBeCloseTo(unit, 12);
    const expected = shades.map((_, square) => {
      const [x, y] = [
        left + ((square % width) + 0.5) * unit,
        top - (Math.floor(square / width) + 0.5) * unit,
      ];
      const distances = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
      return [0, 0, 1, 1][distances.indexOf(Math.min(...distances))];
    });
    expect(shades.join("")).toBe(expected.join(""));
  }
});

test("test rows and incomplete rows are neither neighbours nor learned from", async () => {
  const longer = {
    ...tableOf({
      mass: [480, 480, 9000, Infinity, ...COLUMNS.mass],
      size: [0.1, null, 50, 0, ...COLUMNS.size],
      kind: ["r", "r", "r", "r", ...COLUMNS.kind],
    }),
    isTest: Uint8Array.of(1, 0, 1, 0, 0, 0, 0, 0),
  };
  const [raw, scaled] = await neighbourhoods(longer, cell());
  expect([raw.nearest[0].row, scaled.nearest[0].row, scaled.place]).toEqual([7, 6, close([0.48, 0.1])]);
  expect((await neighboursScene(longer, cell())).notes.join(" ")).toMatch(
    /All 4 training rows.*2 rows with a missing or infinite/,
  );
});

test("a numeric target gives the mean, and no target only the rows", async () => {
  const priced = tableOf({ ...COLUMNS, price: [1.5, 2.5, 6.5, 9.5] });
  expect((await neighbourhoods(priced, cell({ target: "price", k: 2 })))[0].prediction?.label).toBe("4.5");
  const [raw] = await neighbourhoods(priced, cell({ target: "", k: 25 }));
  expect([raw.prediction, raw.nearest.map(({ row }) => row)]).toEqual([undefined, [3, 2, 1, 4]]);
});

test("a tie goes to the nearest row's class", () => {
  expect(majorityOf([2, 1, 1, 2, 0])).toEqual({ winner: 2, votes: 2 });
});

test("values whose squares overflow, and a constant column, still have a nearest row", async () => {
  const huge = tableOf({ ...COLUMNS, mass: COLUMNS.mass.map((mass) => mass * 1e200), size: [7, 7, 7, 7] });
  const found = await neighbourhoods(huge, cell({ point: [480e200, 7] }));
  expect(found.map(({ nearest, shares }) => [nearest[0].row, shares])).toEqual([
    [3, [1, 0]],
    [3, [1, 0]],
  ]);
});

test("a long table with many classes is sampled, says so, and scales by all its rows", async () => {
  const rows = Array.from({ length: 10_001 }, (_, row) => row);
  const long = tableOf({
    mass: rows,
    size: rows.map((row) => row % 7),
    kind: rows.map((row) => `class ${row % 30}`),
  });
  const scene = await neighboursScene(long, cell());
  expect(scene.notes[0]).toBe("A sample of 600 of the 10,001 rows is drawn and searched.");
  expect(scene.colouring).toMatchObject({ otherClasses: 23 });
  expect(scene.sides[1].points.map(([mass]) => mass)).toEqual(
    close(scene.sides[0].points.map(([mass]) => mass / 10_000)),
  );
});
