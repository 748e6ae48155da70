import fc from "fast-check";
import { expect, test } from "vitest";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, sparse, tableOf } from "../../testing/tables";

const seeded = { seed: 20261218, numRuns: 150 };
const entry = fc.oneof(
  fc.constant(0),
  fc.integer({ min: -1e6, max: 1e6 }).map((thousandths) => thousandths / 1000),
);
const matrix = fc
  .integer({ min: 1, max: 5 })
  .chain((size) =>
    fc.array(fc.array(entry, { minLength: size, maxLength: size }), { minLength: 1, maxLength: 25 }),
  );
const columnScaler = fc.oneof(
  fc.record({
    stage: fc.constant("MinMaxScaler"),
    params: fc.record({ min: fc.integer({ min: -5, max: 0 }), max: fc.integer({ min: 1, max: 5 }) }),
  }),
  fc.record({
    stage: fc.constant("StandardScaler"),
    params: fc.record({ withMean: fc.boolean(), withStd: fc.boolean() }),
  }),
  fc.record({ stage: fc.constant("MaxAbsScaler"), params: fc.constant({}) }),
  fc.record({
    stage: fc.constant("RobustScaler"),
    params: fc.record({ withCentering: fc.boolean(), withScaling: fc.boolean() }),
  }),
);
const norm = fc.constantFrom(1, 1.5, 2, 3, 40, Infinity);
const anyScaler = fc.oneof(
  columnScaler,
  fc.record({ stage: fc.constant("Normalizer"), params: fc.record({ p: norm }) }),
);
const onVector = ({ stage, params }) => ({ stage, params: { ...params, inputCol: "v", outputCol: "out" } });

test("Denormalize returns the input, or says that it cannot", () =>
  fc.assert(
    fc.asyncProperty(matrix, columnScaler, async (v, scaler) => {
      const undo = { stage: "Denormalize", params: { of: "s1", inputCol: "out", outputCol: "back" } };
      const { output, last } = await fit(tableOf({ v }), onVector(scaler), undo);
      fc.pre(!last.notices.some((notice) => notice.message.includes("lost")));
      expectClose(cellsOf(output, "back"), v, 1e-11);
    }),
    seeded,
  ));

test("normalized rows have length 1", () =>
  fc.assert(
    fc.asyncProperty(matrix, norm, async (v, p) => {
      const { output } = await fit(tableOf({ v }), onVector({ stage: "Normalizer", params: { p } }));
      const length = (row) =>
        p === Infinity
          ? Math.max(...row.map(Math.abs))
          : row.reduce((sum, x) => sum + Math.abs(x) ** p, 0) ** (1 / p);
      expectClose(
        cellsOf(output, "out").map(length),
        v.map((row) => Number(row.some(Boolean))),
      );
    }),
    seeded,
  ));

test("sparse vectors, dense vectors and plain columns give the same numbers", () =>
  fc.assert(
    fc.asyncProperty(matrix, anyScaler, async (v, scaler) => {
      const dense = cellsOf((await fit(tableOf({ v }), onVector(scaler))).output, "out");
      expectClose(
        cellsOf((await fit(tableOf({ v: v.map(sparse) }), onVector(scaler))).output, "out"),
        dense,
        0,
      );

      const columns = Object.fromEntries(v[0].map((_, slot) => [`c${slot}`, v.map((row) => row[slot])]));
      const inputCols = Object.keys(columns);
      const { output } = await fit(tableOf(columns), {
        ...scaler,
        params: { ...scaler.params, inputCols, suffix: "!" },
      });
      inputCols.forEach((name, slot) =>
        expectClose(
          cellsOf(output, `${name}!`),
          dense.map((row) => row[slot]),
          0,
        ),
      );
    }),
    seeded,
  ));

test("no stage changes its input, and the output shares it", () =>
  fc.assert(
    fc.asyncProperty(matrix, anyScaler, fc.boolean(), async (v, scaler, isSparse) => {
      const table = tableOf({ v: isSparse ? v.map(sparse) : v });
      const before = structuredClone(table);
      const { output } = await fit(table, onVector(scaler), {
        stage: "VectorToColumns",
        params: { inputCol: "out" },
      });
      expect(table).toEqual(before);
      expect(output.columns[0]).toBe(table.columns[0]);
    }),
    seeded,
  ));
