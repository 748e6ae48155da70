import { expect, test } from "vitest";
import { withRoles } from "../data/guess-roles";
import { withTestRows } from "../data/test-rows";
import { fit } from "../testing/stages";
import { cellsOf, tableOf } from "../testing/tables";
import { partOfResult } from "./part";
import { readinessOf } from "./readiness";
import { featureRows, summarizeResult } from "./summary";

const voyage = withRoles(
  withTestRows(
    tableOf({
      key: [1, 2, 3, 4],
      age: [10, null, 30, 50],
      port: ["S", "C", "S", "C"],
      alone: [true, false, true, true],
      lived: [0, 1, 1, null],
    }),
    Uint8Array.of(0, 0, 0, 1),
  ),
  new Map(),
  { key: "id", lived: "target" },
);
const FILL = { stage: "Imputer", params: { inputCols: ["age"] } };
const ENCODE = [
  { stage: "StringIndexer", params: { inputCols: ["port"] } },
  { stage: "OneHotEncoder", params: { inputCols: ["port_Index"], dropLast: false } },
];
const assemble = (...inputCols) => ({
  stage: "VectorAssembler",
  params: { inputCols, handleInvalid: "keep" },
});
const ASSEMBLE = assemble("age_Imputed", "port_Index_OneHot", "alone");

function written(fitted, part, format = "csv") {
  const table = partOfResult(fitted.output, fitted, part, format);
  return Object.fromEntries(table.columns.map(({ name }) => [name, cellsOf(table, name)]));
}
const messagesOf = (fitted) => readinessOf(fitted).map(({ message }) => message);

test("the features are flat with short names, assembled or not, and training and test rows are apart", async () => {
  for (const last of [[], [ASSEMBLE]]) {
    const fitted = await fit(voyage, FILL, ...ENCODE, ...last);
    expect(written(fitted, { columns: "features", rows: "training" })).toEqual({
      key: [1, 2, 3],
      lived: [0, 1, 1],
      age_Imputed: [10, 20, 30],
      "port=S": [1, 0, 1],
      "port=C": [0, 1, 0],
      alone: [1, 0, 1],
    });
    expect(written(fitted, { columns: "features", rows: "test" }).key).toEqual([4]);
    expect(summarizeResult(fitted)).toEqual({
      featureCount: 4,
      trainingRows: 3,
      testRows: 1,
      target: "lived",
      notices: [],
    });
  }
});

test("every column comes without the assembled copy, and libsvm with the target as its label", async () => {
  const fitted = await fit(voyage, FILL, ...ENCODE, ASSEMBLE);
  expect(Object.keys(written(fitted, { columns: "flat", rows: "test" }))).toEqual([
    "key",
    "age",
    "port",
    "alone",
    "lived",
    "age_Imputed",
    "port_Index",
    "port=S",
    "port=C",
  ]);
  expect(Object.keys(written(fitted, { columns: "features" }, "libsvm"))).toEqual(["label", "features"]);
});

test("the features are what the assembled vector has become", async () => {
  const scale = { stage: "MaxAbsScaler", params: { inputCol: "features", outputCol: "scaled" } };
  const scaled = await fit(voyage, FILL, ...ENCODE, ASSEMBLE, scale);
  expect(written(scaled, { columns: "features" }).age_Imputed).toEqual(
    [10, 20, 30, 50].map((age) => age * (1 / 30)),
  );
  expect(
    featureRows(scaled, voyage, "", 9).rows.map(({ raw, steps, names }) => [
      raw,
      steps.map(({ stage }) => stage),
      names,
    ]),
  ).toEqual([
    [["age"], ["Imputer", "MaxAbsScaler"], ["age_Imputed"]],
    [["port"], ["StringIndexer", "OneHotEncoder", "MaxAbsScaler"], ["port=S", "port=C"]],
    [["alone"], ["MaxAbsScaler"], ["alone"]],
  ]);
  expect(featureRows(scaled, voyage, "POR", 9).total).toBe(1);
});

test("missing values, text and the target among the features are named", async () => {
  expect(messagesOf(await fit(voyage))).toEqual([
    expect.stringMatching(/^Values are missing in “age”/),
    expect.stringMatching(/^“port” is not in numbers/),
  ]);
  const sum = { stage: "Formula", params: { expression: "coalesce(lived, 0) + key", outputCol: "hint" } };
  expect(messagesOf(await fit(voyage, FILL, ...ENCODE, sum))).toEqual([
    expect.stringMatching(/^The target is among the features, in “hint”/),
  ]);
  expect(
    messagesOf(await fit(voyage, FILL, ...ENCODE, assemble("age_Imputed", "port_Index_OneHot"))),
  ).toEqual(["“alone” is not among the features."]);
});

test("a result without rows is not ready", async () => {
  expect(messagesOf(await fit(tableOf({ x: [] })))).toEqual(["The result has no rows."]);
});

test("an earlier row's target is a fair feature, and a mean that includes the row's own is none", async () => {
  const series = withRoles(tableOf({ x: [1, 2, 4], y: [5, 6, 8] }), new Map(), { y: "target" });
  const window = (name) => ({
    stage: "Window",
    params: { inputCol: "y", outputCol: name, function: name, size: 2 },
  });
  const fitted = await fit(series, window("lag"), window("mean"), assemble("x", "lag", "mean"));
  expect(messagesOf(fitted)[0]).toMatch(/^The target is among the features, in “mean”\./);
});

test("rows without a target can be dropped, unless they are all the test rows", async () => {
  const noticeFor = async (y) => {
    const table = withTestRows(tableOf({ x: [1, 2, 3, 4], y }), Uint8Array.of(0, 0, 1, 1));
    return readinessOf(await fit(withRoles(table, new Map(), { y: "target" })))[0];
  };
  expect(await noticeFor([1, null, 3, null])).toMatchObject({
    message: expect.stringContaining("in 1 training row and 1 test row."),
    fixes: [{ append: [{ stage: "DropMissing", params: { inputCols: ["y"] } }] }],
  });
  expect((await noticeFor([1, null, null, null])).fixes).toEqual([]);
});
