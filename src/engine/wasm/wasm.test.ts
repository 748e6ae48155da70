import fc from "fast-check";
import { expect, test } from "vitest";
import { isCode, plainNumber } from "../io/cells/numbers";
import { readTable } from "../io/read";
import { unwatchedTask } from "../task";
import { FIRST_FREE } from "./memory";
import { borrowWasm } from "./wasm";

const START = FIRST_FREE + 16;
const PLAIN_ROWS = 100_000;

function holding(bytes) {
  const wasm = borrowWasm(START + bytes.length);
  wasm.bytes.set(bytes, START);
  return wasm;
}

function decimalOf(text, mark = ".") {
  const { routines, view } = holding(Buffer.from(`${text};987654`));
  const end = routines.readDecimal(START, mark.charCodeAt(0), FIRST_FREE);
  return end === START + text.length ? view.getFloat64(FIRST_FREE, true) : undefined;
}

test("a decimal is read at each length, with its point in each place", () => {
  const texts = ["9".repeat(24), "123456789087654321012345", `1${"0".repeat(22)}1`].flatMap((digits) =>
    [...digits].flatMap((_, length) =>
      [...Array(length + 1).keys()].flatMap((point) => {
        const text = `${digits.slice(0, point)}.${digits.slice(point, length + 1)}`;
        return [text, `-${text}`, ...(length < 15 ? [digits.slice(0, length + 1)] : [])];
      }),
    ),
  );
  // Only a whole number above 2^53 can lie exactly between two doubles with so few digits.
  const unread = texts.filter((text) => decimalOf(text) === undefined);
  expect(unread.filter((text) => Math.abs(Number(text)) < 2 ** 53)).toEqual([]);
  expect(texts.filter((text) => !unread.includes(text) && decimalOf(text) !== Number(text))).toEqual([]);
});

test("a decimal of any length is the double that Number gives, and only a rare one is left unread", async () => {
  const sized = fc.tuple(fc.integer(), fc.integer(), fc.integer({ min: -30, max: 30 }));
  const doubles = [
    ...fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 1, numRuns: 2000 }),
    ...fc.sample(sized, { seed: 2, numRuns: 10_000 }).map(([a, b, power]) => (a / (b || 1)) * 10 ** power),
  ];
  const ties = Array.from({ length: 500 }, (_, at) => 2n ** 53n + BigInt(2 * at + 1)).flatMap((odd) => [
    `${odd}.0`,
    `${odd}.0000000000000000000000000001`,
    `${odd - 1n}.9999999999999999999999999999`,
    `${odd * 5n ** 9n}e-9`,
  ]);
  const texts = [
    ...doubles.flatMap((value) => [
      value.toExponential(),
      value.toExponential(18),
      value.toExponential(20),
      value.toFixed(20),
    ]),
    ...ties,
    ..."-0 -0.0 .5 0.000 1e+400 1e-400 9007199254740991 2.2250738585072011e-308".split(" "),
  ];
  expect(texts.filter((text) => !Object.is(decimalOf(text) ?? Number(text), Number(text)))).toEqual([]);
  // Those that the routine leaves unread must come out right too. The first rows settle the column's type.
  const jsonTexts = texts.filter((text) => text !== ".5");
  for (const [name, top, lineOf, cells] of [
    ["t.csv", "x,y\n", (text) => `${text},1\n`, texts],
    ["t.jsonl", "", (text) => `{"x":${text}}\n`, jsonTexts],
  ]) {
    const blob = new Blob([top, lineOf("1.5").repeat(PLAIN_ROWS), ...cells.map(lineOf)]);
    const [{ values }] = (await readTable({ name, blob }, {}, unwatchedTask)).table.columns;
    expect(cells.filter((text, at) => !Object.is(values[PLAIN_ROWS + at], Number(text)))).toEqual([]);
  }
  const usual = doubles.filter((value) => Math.abs(value) > 1e-40 && Math.abs(value) < 1e15);
  expect(usual.length).toBeGreaterThan(5000);
  expect(usual.filter((value) => decimalOf(String(value)) !== value)).toEqual([]);
  expect(usual.filter((value) => decimalOf(value.toExponential(20)) !== value)).toEqual([]);
  expect(decimalOf("-1234,5678901234567890123e-2", ",")).toBe(Number("-12.345678901234567890123"));
});

test("what may be a code or no number is left to the general reader", () => {
  const text = fc.string({ unit: fc.constantFrom(..."00199.,-+eE"), maxLength: 7 });
  const misread = [
    ...fc.sample(text, { seed: 3, numRuns: 20_000 }),
    "12345678901234567",
    "1".repeat(40),
  ].filter((one) =>
    [".", ","].some((mark) => {
      const value = decimalOf(one, mark);
      return value !== undefined && (isCode(one) || !Object.is(value, plainNumber(one, mark)));
    }),
  );
  expect(misread).toEqual([]);
});

test("accepts as UTF-8 the bytes that TextDecoder accepts, wherever they stand and whatever follows", () => {
  const byte = fc.constantFrom(...Buffer.from("41808f909fa0bfc1c2e0e1edf0f4f5", "hex"));
  const cases = fc.tuple(fc.nat(35), fc.array(byte, { maxLength: 5 }), byte);
  for (const [letters, values, after] of fc.sample(cases, { seed: 1, numRuns: 20_000 })) {
    const bytes = Uint8Array.from([...Array(letters).fill(0x61), ...values]);
    const isValid = !new TextDecoder().decode(bytes).includes("\ufffd");
    const { routines } = holding([...bytes, after]);
    if (Boolean(routines.isUtf8(START, START + bytes.length)) !== isValid) expect.fail(String(values));
  }
  expect(holding(Buffer.from("plain é東😀")).routines.isUtf8(START, START + 15)).toBe(1);
});

test("memory that was borrowed for one large page is not kept", () => {
  expect(borrowWasm(2 ** 25).bytes.length).toBeGreaterThan(2 ** 25);
  expect(borrowWasm(100).bytes.length).toBeLessThan(2 ** 25);
});

test("the routines' own tables end before the free memory", () => {
  expect(borrowWasm(0).routines.tablesEnd()).toBeLessThanOrEqual(FIRST_FREE);
});
