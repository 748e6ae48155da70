import fc from "fast-check";
import { expect, test } from "vitest";
import { midnight, spelledDate } from "./dates";
import { spelledNumber } from "./numbers";
import { ShapedDates } from "./shaped-dates";
import { ShapedNumbers } from "./shaped-numbers";

function bytesOf(text) {
  const bytes = new TextEncoder().encode(`${text};987654`);
  return [new DataView(bytes.buffer), 0, bytes.length - 7];
}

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
