import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";

async function hintsFor(x, stage = "MinMaxScaler") {
  const { last } = await fit(tableOf({ x, y: x.map((_, row) => row) }), {
    stage,
    params: { inputCols: ["x", "y"] },
  });
  return last.notices.map(({ message, fixes }) => `${message} [${fixes[0].label}]`);
}

const even = Array.from({ length: 101 }, (_, row) => row);

test("an outlier is pointed out, with the scaler that resists it", async () => {
  expect(await hintsFor([...even, 1000])).toEqual([
    "An outlier in “x” compresses the other values into about 10% of the range. [Use RobustScaler]",
  ]);
  expect(await hintsFor([...even, 1000], "RobustScaler")).toEqual([]);
});

test("skew and a constant each get their own fix", async () => {
  expect(await hintsFor(even.map((step) => 1.08 ** step))).toEqual([
    expect.stringMatching(/“x” is strongly skewed.*PowerTransformer/),
  ]);
  expect(await hintsFor(even.map(() => 3))).toEqual([expect.stringMatching(/“x” is constant.*Leave out/)]);
});

test("ordinary columns get no hint", async () => {
  expect(await hintsFor(even)).toEqual([]);
  expect(await hintsFor(even.map((row) => Number(row === 7)))).toEqual([]);
});
