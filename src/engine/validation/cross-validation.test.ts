import { describe, expect, test } from "vitest";
import { crossValidate, houses, subjectOf, tableWithRoles } from "../testing/validation";
import { adoptionOf } from "./adoption";

// conformance/cases/cross-validation.ts holds the scores themselves to scikit-learn's.
const columns = houses(120);
const tableOf = (changes = {}, roles = {}) =>
  tableWithRoles({ ...columns, ...changes }, { price: "target", week: "ignored", ...roles });
const foldsOf = ({ scores }) => scores.map(({ folds }) => folds);
const messagesOf = ({ digest }) => digest.notices.map(({ message }) => message).join(" ");

const FILL = ["Imputer", { inputCols: ["rating"], replace: true }];
const SCALE = ["MinMaxScaler", { inputCols: ["area", "rating"] }];
const ASSEMBLE = ["VectorAssembler", { inputCols: ["area_Scaled", "rating_Scaled"] }];

describe("what is learned from", () => {
  test("test rows change no score", async () => {
    const isTest = Uint8Array.from(columns.area, (_, row) => Number(row % 4 === 0));
    const spoilt = (values) => values.map((value, row) => (isTest[row] ? 1e9 : value));
    const tables = [tableOf(), tableOf({ area: spoilt(columns.area), price: spoilt(columns.price) })];
    const [clean, changed] = await Promise.all(
      tables.map((table) => crossValidate({ ...table, isTest }, [SCALE])),
    );
    expect(changed.digest.variants).toEqual(clean.digest.variants);
    expect(clean.digest.rowCount).toBe(90);
  });

  test("a target encoding of row numbers, which is perfect on all rows, predicts nothing in folds", async () => {
    const table = tableWithRoles(
      { code: [...columns.price.keys()], price: columns.price },
      { price: "target" },
    );
    const params = { inputCol: "code", labelCol: "price", targetType: "continuous", replace: true };
    const { variant } = await crossValidate(table, [["TargetEncoder", params]]);
    expect(variant("pipeline").remarks).toEqual(["TargetEncoder had to keep unseen or missing values."]);
    for (const { summary } of variant("pipeline").scores) expect(summary.mean).toBeLessThan(0.05);
  });

  test("pinned values stay", async () => {
    const pinned = ["StandardScaler", { inputCols: ["area", "rating"] }, { mean: [0, 0], std: [1, 1] }];
    const { variant, digest } = await crossValidate(tableOf(), [pinned]);
    expect(foldsOf(variant("pipeline"))).toEqual(foldsOf(variant("raw")));
    expect(variant("StandardScaler").scores[0].summary.verdict).toBe("better");
    expect(digest.method.join(" ")).toContain("pinned values of StandardScaler");
  });

  test("a long table is sampled, and says so", async () => {
    const result = await crossValidate(tableOf(), [], { rows: 100 });
    expect(result.study.folds.map(({ heldOut }) => heldOut.length)).toEqual([20, 20, 20, 20, 20]);
    expect(messagesOf(result)).toBe("The scores are from a random sample of 100 of the 120 training rows.");
  });

  test("rows without a target are not scored, and too few rows are refused", async () => {
    const keeping = (count) =>
      tableOf({ price: columns.price.map((price, row) => (row < count ? price : null)) });
    const { variant, digest } = await crossValidate(keeping(100));
    expect(variant("raw").scores[1].summary.mean).toBeGreaterThan(0.5);
    expect(digest.method).toContain("20 rows without a target are not scored.");
    await expect(crossValidate(keeping(10))).rejects.toThrow("5 folds need at least 20 training rows");
  });
});

test("a scaler that makes a feature constant says so", async () => {
  const { variant } = await crossValidate(
    tableOf({ pool: columns.area.map((_, row) => Number(row % 10 === 0)) }),
  );
  expect(variant("RobustScaler").remarks).toEqual([
    "It makes 1 feature constant, which no model can then use.",
  ]);
  expect(variant("MinMaxScaler").remarks).toEqual([]);
});

describe("a stage that is switched off", () => {
  test("hands its input to the stages that read its output", async () => {
    const off = await crossValidate(tableOf(), [FILL, SCALE, ASSEMBLE]);
    const absent = await crossValidate(tableOf(), [FILL]);
    expect(foldsOf(off.variant("without 1"))).toEqual(foldsOf(absent.variant("pipeline")));
    expect(off.variant("without 1").scores[0].summary.verdict).toBe("worse");
  });

  test("takes with it a stage that cannot read that input", async () => {
    const { variant } = await crossValidate(tableOf(), [
      ["StringIndexer", { inputCol: "district", outputCol: "index" }],
      ["OneHotEncoder", { inputCol: "index", outputCol: "flags" }],
      ["VectorAssembler", { inputCols: ["area", "flags"] }],
    ]);
    expect(variant("without 0").remarks).toEqual([
      "OneHotEncoder is then off too.",
      "1 text column is left out.",
    ]);
    expect(variant("without 0").featureCount).toBe(1);
  });

  test("has no score where nothing can stand in, and says why", async () => {
    const pca = ["PCA", { inputCol: "features", outputCol: "components", k: 1 }];
    const { variant, digest } = await crossValidate(tableOf(), [FILL, SCALE, ASSEMBLE, pca]);
    expect(variant("without 2").refusal).toBe("PCA needs its vector.");
    expect(variant("without 0").refusal).toMatch(/^PCA fails in a fold: /);
    expect([variant("pipeline").featureCount, variant("without 3").featureCount]).toEqual([1, 2]);
    expect(digest.progress).toBe(1);
  });
});

test.each([
  ["LinearRegression", { labelCol: "price" }],
  ["KMeans", { k: 2 }],
])("a %s in the pipeline is neither a feature nor a stage to switch off", async (stage, params) => {
  const prepared = await crossValidate(tableOf(), [FILL, SCALE, ASSEMBLE]);
  const modelled = await crossValidate(tableOf(), [FILL, SCALE, ASSEMBLE, [stage, params]]);
  expect(modelled.digest.variants).toEqual(prepared.digest.variants);
  expect(modelled.digest.method).toContain(`The pipeline is taken up to its own model, ${stage}.`);
});

describe("scores can be compared", () => {
  test("when a stage drops rows, as every variant is scored on the rows that it keeps", async () => {
    const result = await crossValidate(tableOf(), [["DropMissing", { inputCols: ["rating"] }]]);
    expect(messagesOf(result)).toContain("all are from the 107 of 120 held-out rows");
    expect(foldsOf(result.variant("without 0"))).toEqual(foldsOf(result.variant("raw")));
  });

  test.each([true, undefined])("when the target is scaled (replace: %s)", async (replace) => {
    const { variant } = await crossValidate(tableOf(), [["MinMaxScaler", { inputCols: ["price"], replace }]]);
    const [scaled, raw] = [variant("pipeline", "rmse"), variant("raw", "rmse")];
    expect(scaled.remarks).toContain("Predictions are taken back through MinMaxScaler.");
    for (const model of [0, 1])
      expect(scaled.scores[model].summary.mean).toBeCloseTo(raw.scores[model].summary.mean, 4);
  });

  test("when the rows are sorted", async () => {
    const { variant } = await crossValidate(tableOf(), [["Sort", { by: [{ column: "area" }] }]]);
    expect(variant("pipeline").scores[1].summary.verdict).toBe("same");
  });
});

describe("leakage", () => {
  test("is not reported of an honest pipeline", async () => {
    expect(messagesOf(await crossValidate(tableOf(), [FILL, SCALE, ASSEMBLE]))).toBe("");
  });

  test("is reported of a feature that is made from the target", async () => {
    const steps = [
      ["Log", { inputCols: ["price"], outputCols: ["hint"] }],
      ["VectorAssembler", { inputCols: ["area", "hint"] }],
    ];
    expect(messagesOf(await crossValidate(tableOf(), steps))).toContain("“hint” is made from the target");
  });

  test("is reported of a column that predicts it almost perfectly", async () => {
    const table = tableOf({ tax: columns.price.map((price) => Math.round(price / 50)) });
    expect(messagesOf(await crossValidate(table))).toContain("“tax” predicts “price” almost perfectly");
  });
});

test("leakage is reported while the pipeline reads the column, whatever its role", async () => {
  const table = tableOf({ tax: columns.price.map((price) => Math.round(price / 50)) }, { tax: "ignored" });
  const steps = [
    ["Log", { inputCols: ["tax"], replace: true }],
    ["VectorAssembler", { inputCols: ["area", "tax"] }],
  ];
  expect(messagesOf(await crossValidate(table))).toBe("");
  expect(messagesOf(await crossValidate(table, steps))).toContain("“tax” predicts “price” almost perfectly");
});

describe("using a scaler", () => {
  test("gives a pipeline with the scores that were shown", async () => {
    const { drafts } = adoptionOf("Normalizer", await subjectOf(tableOf()));
    const { variant } = await crossValidate(
      tableOf(),
      drafts.map(({ stage, params }) => [stage, params]),
    );
    expect(foldsOf(variant("pipeline"))).toEqual(foldsOf(variant("Normalizer")));
  });

  test("takes the place and the column names of another", async () => {
    expect(adoptionOf("MaxAbsScaler", await subjectOf(tableOf(), [FILL, SCALE, ASSEMBLE]))).toEqual({
      replaces: "1",
      drafts: [
        {
          stage: "MaxAbsScaler",
          params: { inputCols: ["area", "rating"], outputCols: ["area_Scaled", "rating_Scaled"] },
        },
      ],
    });
  });

  test("goes in front of the assembler", async () => {
    const subject = await subjectOf(tableOf(), [
      FILL,
      ["VectorAssembler", { inputCols: ["area", "rating"] }],
    ]);
    expect(adoptionOf("MaxAbsScaler", subject).before).toBe("1");
  });
});
