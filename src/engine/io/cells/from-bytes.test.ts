import fc from "fast-check";
import { expect, test } from "vitest";
import { midnight, spelledDate } from "./dates";
import { DecimalBytes } from "./decimal-bytes";
import { isCode, plainNumber, spelledNumber } from "./numbers";
import { ShapedDates } from "./shaped-dates";
import { ShapedNumbers } from "./shaped-numbers";

function bytesOf(text) {
  const bytes = new TextEncoder().encode(`${text};987654`);
  return [new DataView(bytes.buffer), 0, bytes.length - 7];
}

const decimals = new DecimalBytes();

function decimalOf(text, mark = ".") {
  const [source, start, end] = bytesOf(text);
  return decimals.read(source, start, mark.charCodeAt(0)) === end ? decimals.value : undefined;
}

test("a decimal of any length is the double that Number gives", () => {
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
  expect(texts.filter((text) => !Object.is(decimalOf(text), Number(text)))).toEqual([]);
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

test("midnight is that of Date, and NaN where there is no such day", () => {
  for (const year of [0, 1, 4, 99, 100, 1600, 1900, 1969, 2000, 2023, 2024, 9999]) {
    for (let day = 0; day < 14 * 33; day++) {
      const [month, dayOfMonth, date] = [Math.floor(day / 33), day % 33, new Date(0)];
      date.setUTCFullYear(year, month - 1, dayOfMonth);
      expect(midnight(year, month, dayOfMonth)).toBe(date.getUTCMonth() === month - 1 ? date.getTime() : NaN);
    }
  }
});

/** Each # becomes any digit, and each ~ a low one. */
function filled(templates) {
  const digits = fc.sample(fc.integer({ min: 0, max: 9 }), { seed: 4, numRuns: 997 });
  let at = 0;
  const digit = (mark) => String(digits[at++ % digits.length] % (mark === "#" ? 10 : 3));
  return templates.flatMap((template) => Array.from({ length: 150 }, () => template.replace(/[#~]/g, digit)));
}

/** The texts that the two readers differ on, and how many the plain one could read. */
function compare(texts, reader, plainly, summary) {
  const describe = (result) =>
    result ? JSON.stringify([1 / result.value, result.value, ...summary(result)]) : "none";
  return {
    differing: texts.filter((text) => describe(reader.read(...bytesOf(text))) !== describe(plainly(text))),
    count: texts.filter(plainly).length,
  };
}

test.each([".", ","])("numbers by shape are those read in full, with the mark %s", (mark) => {
  const texts = filled(
    "~,###.##|~.###,##|~#.###|~,##|$~,###|-$~.##|(~,###.~)|~# %|~'###.#|~#,##,###|~ ### €|~.#-|kr. ~.###|−~.#|€ -|~.#e-~|~E#|１~.#|+ ### #####|~###############.##|~###|-~|a~#|~.#.#|.##".split(
      "|",
    ),
  );
  const { differing, count } = compare(
    texts,
    new ShapedNumbers(mark),
    (text) => spelledNumber(text, mark),
    (number) => [number.sign, number.thousands, number.respelled],
  );
  expect(differing).toEqual([]);
  expect(count).toBeGreaterThan(1000);
});

test.each(["dmy", "mdy", "ymd"])("dates by shape are those read in full, in the order %s", (order) => {
  const days = [
    "20##-0#-~#",
    "~#/~#/19##",
    "#/#/##",
    "~#.0#.####",
    "#-Feb-##",
    "Tue, #th March 20##",
    "Okt ~#, ####",
    "20##年#月#日",
  ];
  const times = [
    "",
    "T~#:##",
    " ~#:~#:##",
    " #:~# PM",
    " at ~#:~#:~# a.m.",
    "T0#:~#:~#.######Z",
    " 0#:~#:~#.# EST",
    "T0#:~#:~#+0#:~#",
    " 0#:~#-0#~#",
    " 0#:~# GMT−#",
    " #:~# UTC+#30",
    "T0#:~#+0#",
  ];
  const texts = filled(days.flatMap((day) => times.map((time) => day + time)));
  const { differing, count } = compare(
    texts,
    new ShapedDates(order),
    (text) => spelledDate(text, order),
    (date) => [date.format, date.hasTime, date.ordered, date.offset || 0],
  );
  expect(differing).toEqual([]);
  expect(count).toBeGreaterThan(5000);
});
