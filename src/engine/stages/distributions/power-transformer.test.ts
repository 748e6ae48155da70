import { expect, test } from "vitest";
import { onX, undo } from "../../testing/distributions";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("Box-Cox finds the logarithm for values whose logarithms are symmetric", async () => {
  const { last } = await fit(
    tableOf({ x: [1, 10, 100, 1000, 10_000] }),
    onX("PowerTransformer", { method: "box-cox" }),
  );
  expect(last.fitted.lambdas[0]).toBeCloseTo(0, 6);
});

test("pinned powers are used and checked", async () => {
  const table = tableOf({ x: [3, -3] });
  const { output } = await fit(
    table,
    onX("PowerTransformer", { standardize: false }, { lambdas: [2] }),
    undo,
  );
  expectClose(cellsOf(output, "z"), [7.5, -Math.log(4)]);
  expectClose(cellsOf(output, "back"), [3, -3]);
  await expect(fit(table, onX("PowerTransformer", {}, { lambdas: [2] }))).rejects.toThrow(
    /mean has 0 values/,
  );
  await expect(fit(table, onX("QuantileTransformer", {}, { quantiles: [[2, 1]] }))).rejects.toThrow(
    /ascending/,
  );
});

test("a power that flattens a column says so, and so does undoing it", async () => {
  const flattening = onX("PowerTransformer", { standardize: false }, { lambdas: [-30] });
  const { runs } = await fit(tableOf({ x: [2000, 2001] }), flattening, undo);
  expect(runs[0].notices[0].message).toMatch(/“x” so close together/);
  expect(runs[1].notices[0].message).toMatch(/digits were lost/);
});

test("years that a pinned power blurs are kept apart by the offered fix", async () => {
  const table = tableOf({ x: [1990, 1991, 1992, 1994, 1997, 2003, 2020] });
  const pinned = onX("PowerTransformer", { standardize: false }, { lambdas: [-30] });
  const [{ insertBefore, params }] = (await fit(table, pinned)).last.notices[0].fixes;
  const { output, last } = await fit(table, ...insertBefore, onX("PowerTransformer", params));
  expect(new Set(cellsOf(output, "z")).size).toBe(7);
  expect(last.notices).toEqual([]);
});
