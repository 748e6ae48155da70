import { expect, test } from "vitest";
import { checksOf, judgeCase } from "./checks";
import { compareJson, compareTables } from "./compare";
import { recordedAnswer } from "./fixtures";

const column = (type, ...cells) => [{ name: "x", type, cells }];
const numbers = (...cells) => column("number", ...cells);
const vectors = (...cells) => column("vector", ...cells);

test("the tolerance is relative, however small the values", () => {
  expect(compareTables(numbers(1e-30), numbers(1.00000000001e-30))).toMatch(/row 1/);
  expect(compareTables(numbers(1e-300), numbers(0))).toMatch(/row 1/);
  expect(compareTables(numbers(1e30), numbers(1.0000000000001e30))).toBeUndefined();
  expect(compareTables(numbers(1e-17, 1), numbers(0, 1), { relativeTo: "feature" })).toBeUndefined();
  expect(compareTables(vectors([1e-17, 1]), vectors([0, 1]), { relativeTo: "feature" })).toMatch(/slot 0/);
  expect(compareTables(vectors([1e-17, 1]), vectors([0, 1]), { relativeTo: "row" })).toBeUndefined();
  expect(compareJson([[1e-30]], [[2e-30]])).toMatch(/^\[0\]\[0\]/);
});

test.each([
  [numbers(0), numbers(null)],
  [numbers("Infinity"), numbers("-Infinity")],
  [numbers(1), numbers(1, 1)],
  [numbers(1), vectors([1])],
  [numbers(1), []],
  [vectors([1, 0]), vectors([1])],
  [vectors(["NaN"]), vectors(null)],
  [column("tokens", ["a", "b"]), column("tokens", ["a,b"])],
])("%j differs from %j", (one, other) => {
  expect(compareTables(one, other)).toBeDefined();
  expect(compareTables(other, one)).toBeDefined();
});

test("storage does not count, and a sign may flip only in all rows alike", () => {
  expect(compareTables(vectors([0, 2]), vectors({ size: 2, indices: [1], values: [2] }))).toBeUndefined();
  expect(
    compareTables(vectors([-1, 2], [-3, 4]), vectors([1, 2], [3, 4]), { upToSign: true }),
  ).toBeUndefined();
  expect(compareTables(vectors([1, 2], [-3, 4]), vectors([1, 2], [3, 4]), { upToSign: true })).toBeDefined();
});

const capped = {
  name: "capped",
  table: { n: [2] },
  stages: [{ stage: "Clip", params: { inputCol: "n", outputCol: "x", max: 1 } }],
};
const answer = (value) => ({ table: ["n", ...numbers(value)], learned: [{}] });

test("refusals and differences must be declared, and be real", async () => {
  const broken = { ...capped, table: { other: [2] } };
  expect(await judgeCase(capped, answer(1))).toBeUndefined();
  expect(await judgeCase(capped, answer(2))).toMatch(/1, expected 2/);
  expect(await judgeCase({ ...capped, differs: "Why." }, answer(1))).toMatch(/both sides agree/);
  expect(await judgeCase({ ...capped, refuses: true }, answer(1))).toMatch(/neither side/);
  expect(await judgeCase({ ...capped, refuses: true }, { refused: "No." })).toMatch(/only the reference/);
  expect(await judgeCase(broken, { refused: "No." })).toMatch(/undeclared/);
  const misspelt = { ...capped, refuses: true, stages: [{ stage: "Clipp", params: {} }] };
  await expect(judgeCase(misspelt, { refused: "No." })).rejects.toThrow(/no stage/);
});

test("a case cannot replay without its own fixture", () => {
  const [check] = checksOf({ name: "family", cases: [capped], probes: [] });
  expect(() => recordedAnswer([], check)).toThrow(/has no fixture/);
  expect(() => recordedAnswer([{ name: "capped", inputs: "other", answer: answer(1) }], check)).toThrow(
    /has changed/,
  );
});
