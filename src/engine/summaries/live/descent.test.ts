import { expect, test } from "vitest";
import type { LiveCell } from "../../notebook/schema";
import { tableOf } from "../../testing/tables";
import { descentDigest } from "./descent";

const cell = (settings = {}): LiveCell => ({
  kind: "live",
  id: "live",
  picture: "descent",
  columns: ["a", "b"],
  target: "y",
  ...settings,
});
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const centred = (values) => values.map((value) => value - mean(values));
const deviation = (values) =>
  Math.sqrt((mean(centred(values).map((gap) => gap ** 2)) * values.length) / (values.length - 1));
const zScores = (values) => centred(values).map((gap) => gap / deviation(values));

// Synthetic: two related columns of unlike size, and a target with noise.
const a = Array.from({ length: 40 }, (_, row) => 3 + Math.sin(row));
const b = a.map((value, row) => 100 + 8 * value + 12 * Math.cos(2.3 * row));
const y = a.map((value, row) => 5 * value + 0.3 * b[row] + Math.sin(7 * row));
const table = tableOf({ a, b, y });

/** Gradient descent as a textbook writes it: row by row, one step after another. */
function descend(first, second, rate, steps) {
  let weights = [0, 0];
  return Array.from({ length: steps + 1 }, () => {
    const errors = centred(
      y.map((actual, row) => weights[0] * first[row] + weights[1] * second[row] - actual),
    );
    const state = { weights, loss: mean(errors.map((error) => error ** 2)) / 2 };
    weights = [first, second].map(
      (column, at) => weights[at] - rate * mean(errors.map((error, row) => error * column[row])),
    );
    return state;
  });
}
const LOWEST = descend(zScores(a), zScores(b), 0.5, 200).at(-1)!.loss;

test.each([
  { rawRate: undefined, scaledRate: undefined },
  { rawRate: 0.004, scaledRate: 0.03 },
  { rawRate: 0.015, scaledRate: 1.25 },
])("paths, losses and step counts are those of a plain loop, with %o", async (rates) => {
  const digest = await descentDigest(table, cell(rates));
  expect(digest.lowestLoss).toBeCloseTo(LOWEST, 10);
  for (const [side, [first, second]] of [
    [a, b],
    [zScores(a), zScores(b)],
  ].entries()) {
    const { rate, steps, path, loss } = digest.sides[side];
    const loop = descend(first, second, rate, 3000);
    const arrival = loop.findIndex((state) => state.loss - LOWEST <= 1e-4 * (loop[0].loss - LOWEST));
    expect(steps).toBe(arrival);
    expect(loss).toBeCloseTo(loop[arrival].loss, 9);
    for (const [drawn, step] of [
      [1, 1],
      [2, 2],
      [path.length - 1, arrival],
    ])
      expect(path[drawn]).toEqual(loop[step].weights.map((weight) => expect.closeTo(weight, 9)));
  }
});

test("it diverges just above the stated rate, and not just below", async () => {
  const limit = (await descentDigest(table, cell())).sides[0].divergingRate;
  const grows = (rate) => descend(a, b, rate, 400).at(-1)!.loss > descend(a, b, rate, 0)[0].loss;
  const stepsAt = async (rawRate) => (await descentDigest(table, cell({ rawRate }))).sides[0].steps;
  expect([grows(1.01 * limit), grows(0.99 * limit)]).toEqual([true, false]);
  expect([await stepsAt(1.01 * limit), await stepsAt(0.99 * limit)]).toEqual([undefined, expect.any(Number)]);
});

test("one rate for both sides diverges on the raw one, whose path can still be drawn", async () => {
  const { sides } = await descentDigest(table, cell({ sameRate: true, scaledRate: 0.5 }), 3);
  expect(sides[0]).toMatchObject({ rate: 0.5, steps: undefined, step: 3 });
  expect(sides[0].loss / descend(a, b, 0.5, 3)[3].loss).toBeCloseTo(1, 9);
  const wild = await descentDigest(table, cell({ rawRate: 1e300 }));
  expect(wild.sides[0].path.flat().every(Number.isFinite)).toBe(true);
});

test("every corner of the contour through the start has the start's loss", async () => {
  const lossAt = ([first, second]) =>
    mean(
      centred(y.map((actual, row) => first * a[row] + second * b[row] - actual)).map((error) => error ** 2),
    ) / 2;
  const { contours } = (await descentDigest(table, cell())).sides[0];
  for (const corner of contours[4]) expect(lossAt(corner)).toBeCloseTo(lossAt([0, 0]), 8);
});

test("columns a million times apart need the steps that arithmetic gives", async () => {
  // Uncorrelated, with variances 1 and 1e12. The first weight holds half of the loss and is the last to arrive.
  const wide = tableOf({ a: [1, 1, -1, -1], b: [1e6, -1e6, 1e6, -1e6], y: [2, 0, 0, -2] });
  const { sides } = await descentDigest(wide, cell({ rawRate: 1e-12 }));
  expect(sides[0].steps! / (Math.log(1 / 2e-4) / 2e-12)).toBeCloseTo(1, 9);
  expect([sides[0].best, sides[0].stretch]).toEqual([
    [1, expect.closeTo(1e-6, 15)],
    [1, 300_000],
  ]);
  expect(sides[1].steps).toBeLessThan(5);
  const slow = await descentDigest(wide, cell({ rawRate: 1e-30 }));
  expect(slow.sides[0].steps! / (Math.log(1 / 2e-4) / 2e-30)).toBeCloseTo(1, 9);
});

test.each([
  ["a constant column", a.map(() => 0.1), /only one value/],
  ["a repeated column", a.map((value) => 1000 * value), /whole line/],
])("%s leaves the fit of one column", async (_, second, note) => {
  const digest = await descentDigest(tableOf({ a, b: second, y }), cell());
  expect(digest.lowestLoss).toBeCloseTo(
    descend(
      zScores(a),
      a.map(() => 0),
      0.5,
      100,
    ).at(-1)!.loss,
    9,
  );
  expect(digest.notes.join(" ")).toMatch(note);
  for (const { frame, contours, path, steps } of digest.sides)
    expect([frame, contours, path, steps].flat(3).every(Number.isFinite)).toBe(true);
});

test("classes become 1 or 0, an absent target is synthetic, and a constant one is refused", async () => {
  const classes = tableOf({ a: [1, 1, -1, -1, 0], b: [1, -1, 1, -1, 0], y: ["p", "p", "q", "r", "p"] });
  const digest = await descentDigest(classes, cell());
  expect(digest.notes[0]).toContain("whether “y” is “p”");
  expect(digest.sides[0].best).toEqual([expect.closeTo(0.5, 12), expect.closeTo(0, 12)]);
  expect((await descentDigest(tableOf({ a, b }), cell({ target: undefined }))).notes[0]).toContain(
    "synthetic",
  );
  await expect(descentDigest(tableOf({ a, b, y: a.map(() => 2) }), cell())).rejects.toThrow("only one value");
});
