import type { RawParams } from "../../src/engine/problems";
import type { Case, CaseStage, Columns } from "../case";
import { draws, NON_ASCII_TEXT, NUMBER_TABLES, sparse, withVector } from "../tables";

const step = (
  stage: string,
  inputCol: string,
  outputCol: string,
  params: RawParams = {},
  learns?: string[],
): CaseStage => ({
  stage,
  params: { inputCol, outputCol, ...params },
  learns,
});
const index = (params?: RawParams): CaseStage => step("StringIndexer", "c", "i", params, ["labelsArray"]);
const oneHot = (params?: RawParams): CaseStage =>
  step("OneHotEncoder", "i", "hot", params, ["categorySizes"]);
const toLabel = (params?: RawParams): CaseStage => step("IndexToString", "i", "back", params);
const indexVector = (params?: RawParams): CaseStage =>
  step("VectorIndexer", "v", "out", params, ["numFeatures"]);
const encode = (params?: RawParams): CaseStage => step("TargetEncoder", "i", "out", params);
const bucket = step("Bucketizer", "a", "i", {
  splits: ["-Infinity", 0.5, 1e7, "Infinity"],
  handleInvalid: "keep",
});
const binarize = step("Binarizer", "a", "i", { threshold: 100 });
const both = (stage: string, inputCols: string[], params: RawParams = {}): CaseStage => ({
  stage,
  params: { inputCols, outputCols: inputCols.map((name) => `${name}2`), ...params },
});

const cast = (stage: CaseStage): CaseStage => ({
  ...stage,
  referenceParams: { castToString: stage.params.inputCols ?? [stage.params.inputCol] },
});

function check(title: string, table: Columns, stages: CaseStage[], more: Partial<Case> = {}): Case {
  return { name: `${stages.at(-1)!.stage} ${title}`, table, stages, ...more };
}

const refuses = { refuses: true };
const keep = { handleInvalid: "keep" };
const FRUIT = {
  c: ["pear", "fig", "__proto__", "pear", "fig", "Kiwi", "pear", " "],
  d: ["x", "y", "x", "y", "x", null, "x", "x"],
};
const TRUTHS = { c: [true, false, null, true], d: ["x", "y", "y", "y"], e: [1, 2.5, 1, 1] };
const NEW_FRUIT = { c: ["fig", "lime", null, "pear"], d: ["y", "x", "x", "z"] };
const CODES = withVector({ a: [-1, 0, 5, 0], b: [1.5, 2.5, 3.5, 4.5], c: [7, 3, 7, 3] });
const NEW_CODES = withVector({ a: [5, 2, -1, 0], b: [9, 9, 9, 0], c: [3, 3, 0, 7] });
const TARGETS = {
  i: [...draws(31, 20, (draw) => Math.floor(draw * draw * 5)), null, null, 0],
  label: [...draws(32, 22, Math.round), null],
  y: [...draws(33, 22, (draw) => 1e9 + draw * 1e8), null],
};
const NEW_TARGETS = { i: [0, 9, null, 1.5] };

export const cases: Case[] = [
  ...["frequencyDesc", "frequencyAsc", "alphabetDesc", "alphabetAsc"].flatMap((stringOrderType) => [
    check(`${stringOrderType} with ties`, FRUIT, [index({ stringOrderType })]),
    check(`${stringOrderType} on non-ASCII text`, { c: NON_ASCII_TEXT.label }, [index({ stringOrderType })]),
  ]),
  check(
    "on numbers",
    { c: [1, 10, 2, -3.5, 1e7, 9_999_999, 0.001, 1.25e-4, 0, 123_456_789_012, Infinity, 2] },
    [index()],
  ),
  check("on a missing number", { c: [1, null, 1, 2] }, [index(keep)]),
  check("on an empty label", { c: ["b", "", "a"] }, [index()]),
  check("on one row", { c: ["a"] }, [index()]),
  check("on no labels", { c: [null, null] }, [index(keep)]),
  check("on true and false", { c: [true, false] }, [index()], {
    differs:
      "StringIndexer takes a true/false column, as the labels `true` and `false`. Spark needs it cast to text first, which the exports do.",
  }),
  ...["frequencyDesc", "frequencyAsc", "alphabetDesc", "alphabetAsc"].map((stringOrderType) =>
    check(`${stringOrderType} on true, false and missing`, TRUTHS, [
      cast(index({ stringOrderType, ...keep })),
    ]),
  ),
  check("on as many true as false", { c: [true, false] }, [cast(index())]),
  check("stops at neither true nor false", TRUTHS, [cast(index())], refuses),
  check("skips an unseen false", { c: [true, true] }, [cast(index({ handleInvalid: "skip" }))], {
    apply: { c: TRUTHS.c },
  }),
  check("on true and false beside text and numbers", TRUTHS, [
    cast(both("StringIndexer", ["c", "d", "e"], keep)),
  ]),
  check("back to true and false", TRUTHS, [cast(index(keep)), toLabel()]),
  check("of true and false", TRUTHS, [cast(index(keep)), oneHot()]),
  check("stops at a missing label", NEW_FRUIT, [index()], refuses),
  check("with given labels", FRUIT, [{ ...index(keep), fitted: { labelsArray: [["fig", "lime", "pear"]] } }]),
  check("on 2e23", { c: [2e23] }, [index()], {
    differs:
      "StringIndexer labels a number with its shortest digits, as Spark does on Java 21. Java 17 writes a few very large or small numbers with more digits, such as 1.9999999999999998E23 for 2.0E23.",
  }),
  ...["error", "skip", "keep"].flatMap((handleInvalid) => {
    const outcome = { refuses: handleInvalid === "error" };
    return [
      check(
        `${handleInvalid} on unseen labels`,
        FRUIT,
        [both("StringIndexer", ["c", "d"], { handleInvalid })],
        { apply: NEW_FRUIT, ...outcome },
      ),
      check(`${handleInvalid} on unseen values`, CODES, [indexVector({ maxCategories: 3, handleInvalid })], {
        apply: NEW_CODES,
        ...outcome,
      }),
      check(
        `${handleInvalid} on NaN`,
        withVector({ a: [1, null, 0, null], b: [1, 2, 3, 4] }),
        [indexVector({ maxCategories: 3, handleInvalid })],
        outcome,
      ),
    ];
  }),

  check("after StringIndexer", FRUIT, [index(keep), toLabel()], { apply: NEW_FRUIT }),
  check("after Bucketizer", { a: [0, 1, 1e9] }, [bucket, toLabel()]),
  check("after Binarizer", { a: [0, 1] }, [binarize, toLabel()], refuses),
  check("with given labels", { i: [2, 0, 1.7, -0.5] }, [toLabel({ labels: ["a", "é", "a"] })]),
  check("on a missing index", { i: [0, null] }, [toLabel({ labels: ["a"] })], refuses),
  check("past the labels", { i: [0, 2] }, [toLabel({ labels: ["a", "b"] })], refuses),
  check("without labels", { i: [0] }, [toLabel()], refuses),

  ...[true, false].flatMap((dropLast) => [
    check(`dropLast ${dropLast}`, FRUIT, [index(), oneHot({ dropLast })]),
    check(`dropLast ${dropLast}, both keep`, FRUIT, [index(keep), oneHot({ dropLast, ...keep })], {
      apply: NEW_FRUIT,
    }),
    check(`dropLast ${dropLast}, unseen indices`, { i: [0, 3] }, [oneHot({ dropLast, ...keep })], {
      apply: { i: [1, 3, 4, -1, null, 1.5] },
    }),
    check(`dropLast ${dropLast}, one label`, { c: ["a"] }, [index(), oneHot({ dropLast })], {
      refuses: dropLast,
    }),
  ]),
  check("on one index", { i: [0] }, [oneHot({ dropLast: false })]),
  check("dropping the only index", { i: [0] }, [oneHot()], {
    differs:
      "OneHotEncoder stops when dropping the last category leaves no slot. On a column without category metadata, Spark gives vectors of size 0.",
  }),
  check("on an empty label", { c: ["", "a"] }, [index(), oneHot()], refuses),
  check("dropping an empty label", { c: ["", "a", "a"] }, [index(), oneHot()], refuses),
  check("on two columns", { a: [0, 1, 2], b: [4, 0, 0] }, [both("OneHotEncoder", ["a", "b"])]),
  check("sized by Binarizer", { a: [0, 1] }, [binarize, oneHot({ dropLast: false })]),
  check("sized by Bucketizer", { a: [0, null] }, [bucket, oneHot(keep)], { missingAs: "NaN" }),
  check("on the extra bucket", { a: [0, null] }, [bucket, oneHot()], { missingAs: "NaN", ...refuses }),
  check("applied to a missing index", { i: [0, 2] }, [oneHot()], { apply: { i: [null, 1] } }),
  check("fitted on a missing index", { i: [0, null, 2] }, [oneHot()], refuses),
  check("fitted on a fraction", { i: [0, 1.5] }, [oneHot()], refuses),
  check("fitted on a negative", { i: [-1, 2] }, [oneHot(keep)], refuses),
  check("stops at an unseen index", { i: [0, 2] }, [oneHot()], { apply: { i: [3] }, ...refuses }),

  ...Object.entries(NUMBER_TABLES).map(([name, table]) =>
    check(`on ${name}`, table, [indexVector({ maxCategories: 5 })]),
  ),
  check("puts zero first", CODES, [{ ...indexVector({ maxCategories: 3 }), learns: ["categoryMaps"] }]),
  check("on another size", CODES, [indexVector()], { apply: { v: [[0, 1.5]] }, ...refuses }),
  check("on an unseen sparse zero", { v: [[3], [7]] }, [indexVector(keep)], {
    apply: { v: [sparse([0]), sparse([7])] },
    differs:
      "VectorIndexer treats a zero that it was not fitted on as unseen, in dense and sparse vectors alike. Spark gives a sparse vector's zero the first category's index.",
  }),

  ...[0, 2.5].flatMap((smoothing) => [
    check(`binary, smoothing ${smoothing}`, TARGETS, [encode({ smoothing })]),
    check(`continuous, smoothing ${smoothing}`, TARGETS, [
      encode({ smoothing, labelCol: "y", targetType: "continuous" }),
    ]),
  ]),
  check("keeps unseen categories, without the target", TARGETS, [encode({ smoothing: 1, ...keep })], {
    apply: NEW_TARGETS,
  }),
  check("stops at unseen categories", TARGETS, [encode()], { apply: NEW_TARGETS, ...refuses }),
  check("on two columns", { a: [0, 1, 1], b: [2, 2, 0], label: [1, 0, 1] }, [
    both("TargetEncoder", ["a", "b"]),
  ]),
  check("on one row", { i: [3], label: [1] }, [encode({ smoothing: 5 })]),
  check("on a target that is not binary", TARGETS, [encode({ labelCol: "y" })], refuses),
  check("on a fraction", { i: [0.5], label: [1] }, [encode()], refuses),
];
