import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { unwatchedTask } from "../../task";
import { Reading } from "../reading";
import { plainTable, read } from "../testing/files";
import { FastLane } from "./fast-lane";
import { splitLoosely } from "./loose-split";
import { readDelimited } from "./read-delimited";
import { splitRows } from "./split";
import { UserError } from "../../problems";
import { SpelledNumberSink } from "../sinks/spelled-sinks";
import { cellAt } from "../../table/cells";

const decimal = fc.stringMatching(/^-?(0|[1-9][0-9]{0,9})(\.[0-9]{1,12})?$/);
const rarely = (usual, ...odd) =>
  fc.oneof({ weight: 40, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom(...odd) });
const number = rarely(
  decimal,
  "",
  "NA",
  "1e5",
  " 7 ",
  '"8"',
  "-0",
  "007",
  "word",
  "5.",
  "-",
  "1.2.3",
  "12345678901234567891",
  "-1.5e-7",
  '" 9"',
  '"1,234.5"',
  "$5",
  "-999",
);
const label = rarely(
  fc.constantFrom("a", "bb", "né", "東京😀", '"q"'),
  "",
  '"x;,\ny"',
  '"say ""hi"""',
  " pad ",
  '" pad "',
  "# note",
  "label",
  '"label"',
  "\ufefflabel",
  "#1",
  '5" nail',
  ' "q"',
  '"q" ',
  '"open',
  '"a\r\nb\n\nc"',
  "\u3000wide\u00a0",
  "tab\there",
  "'=1",
  "long ".repeat(9),
);
const row = fc.tuple(
  label,
  number,
  number,
  rarely(fc.constant("2020-01-02"), "", "2021-03-04 05:06", "soon"),
);
const oddRow = fc.constantFrom(
  [""],
  ["", "", "", ""],
  ["a", "1"],
  ["label", "x", "y", "day"],
  ["a", "1", "2", "", "5"],
  ["a", "1", "2", "", ""],
  ["# comment"],
  ["# a", "b", "c", "d"],
  ["---", "---", "---", "---", ""],
  ["Source: synthetic"],
  ["a", "", "", ""],
);
const file = fc
  .tuple(
    fc.array(fc.oneof({ weight: 40, arbitrary: row }, { weight: 1, arbitrary: oddRow }), {
      minLength: 30,
      maxLength: 80,
    }),
    fc.constantFrom(",", ";", "\t", " ", ", ", "  "),
    fc.constantFrom("\n", "\n", "\r\n", "\r"),
    fc.boolean(),
  )
  .map(([rows, separator, lineEnd, isEnded]) => {
    const plain = Array.from({ length: 32 }, (_, at) => ["a", `${at}.5`, "1", "2020-01-02"]);
    const text = [["label", "x", "y", "day"], ...plain, ...rows]
      .map((cells) => cells.join(separator))
      .join(lineEnd);
    return (separator === ";" ? text.replaceAll(".", ",") : text) + (isEnded ? lineEnd : "");
  });

async function readWith(text, tuning, options = {}) {
  try {
    const reading = new Reading("t.csv", options, unwatchedTask);
    const { table, notices, decided } = await readDelimited(new Blob([text]), reading, tuning);
    return {
      columns: plainTable(table),
      notices,
      quirks: decided.quirks.toSorted(),
      details: decided.columns.map(({ dateFormat, signs, thousands }) => [dateFormat, signs, thousands]),
    };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { refusal: error.message };
  }
}

const settings = fc.constantFrom(
  {},
  {},
  { footerRows: 2 },
  { footerRows: 40 },
  { missing: ["-999", "1", "bb"] },
);

test("the fast lane gives the general reader's table to the last bit, at any block size", async () => {
  const run = vi.spyOn(FastLane.prototype, "run");
  await fc.assert(
    fc.asyncProperty(file, fc.integer({ min: 1, max: 300 }), settings, async (text, blockBytes, options) => {
      const general = await readWith(
        text,
        { blockBytes: 1e6, sampleCharacters: 0, fastLane: false },
        options,
      );
      expect(await readWith(text, { blockBytes, sampleCharacters: 0, fastLane: true }, options)).toEqual(
        general,
      );
      expect(await readWith(text, { blockBytes, sampleCharacters: 0, fastLane: false }, options)).toEqual(
        general,
      );
    }),
    { seed: 7, numRuns: 200 },
  );
  expect(
    run.mock.results.filter(({ value }, at) => value.end > run.mock.calls[at][0]).length,
  ).toBeGreaterThan(500);
  run.mockRestore();
}, 60_000);

test("streaming into typed columns gives the table that typing the whole text gives", async () => {
  await fc.assert(
    fc.asyncProperty(file, async (text) => {
      const streamed = await readWith(text, { blockBytes: 64, sampleCharacters: 0, fastLane: true });
      expect(streamed.columns).toEqual(
        (await readWith(text, { blockBytes: 1e6, sampleCharacters: 1e6, fastLane: false })).columns,
      );
    }),
    { seed: 8 },
  );
}, 60_000);

const pad = (value) => String(value).padStart(2, "0");
/** Ways to write row `n` of a column. Some show their decimal mark or the order of their dates only late, or never. */
const SPELLINGS = [
  (n) => `${n},${pad(n)}5.25`,
  (n) => `${n}.${pad(n)}5,25`,
  (n) => `${n},${pad(n)}5`,
  (n) => (n < 50 ? `${n}.5` : `1,0${n}.5`),
  (n) => (n % 3 ? `$${n}.50` : `($${n}.50)`),
  (n) => (n < 70 ? `${n}.5 €` : `${n}.5 %`),
  (n) => `10.120.200.1${pad(n)}`,
  (n) => `0${n}`,
  (n) => `${pad(1 + (n >> 2))}/03/2024 10:${pad(n % 60)}`,
  (n) => `3/${1 + (n >> 2)}/24 ${1 + (n % 12)}:${pad(n % 60)} PM`,
  (n) => `${pad(1 + (n % 12))}/03/2024 10:${pad(n % 60)}`,
  (n) => `2024-03-${pad(1 + (n % 28))}T10:${pad(n % 60)}:00+0${Math.floor(n / 60)}:00`,
  (n) => `${1 + (n % 28)} May 2024 10:${pad(n % 60)}`,
];

test("numbers and dates that are stored as they come get the values and notices of their texts", async () => {
  const finish = vi.spyOn(SpelledNumberSink.prototype, "close");
  const last = fc.constantFrom(undefined, undefined, "", "n/a", "soon", "1,5", "13/13/2024", "007", " 5");
  const column = fc.tuple(fc.constantFrom(...SPELLINGS), last);
  const chosen = fc.constantFrom(
    {},
    {},
    { decimal: "," },
    { dateOrder: "dmy" },
    { missing: ["soon", "$7.50"] },
    { types: { c0: "number" } },
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(column, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(",", ";"),
      chosen,
      async (columns, separator, options) => {
        const cellsOf = (n) => columns.map(([spell, odd]) => (n === 80 ? odd : undefined) ?? spell(n));
        const rows = [
          ["key", ...columns.map((_, at) => `c${at}`)],
          ...Array.from({ length: 80 }, (_, n) => ["k", ...cellsOf(n + 1)]),
        ];
        const text = rows.map((cells) => `"${cells.join(`"${separator}"`)}"\n`).join("");
        const said = async (sampleCharacters) => {
          const {
            columns: values,
            notices,
            details,
          } = await readWith(text, { blockBytes: 256, sampleCharacters, fastLane: true }, options);
          // Plain numbers are not looked at again, so what the other columns prove for them is not announced.
          return {
            values,
            details,
            notices: notices.filter(
              ({ message }) => !/^Read .* as missing|as in the other columns/.test(message),
            ),
          };
        };
        expect(await said(0)).toEqual(await said(1e6));
      },
    ),
    { seed: 11, numRuns: 150 },
  );
  expect(finish.mock.calls.length).toBeGreaterThan(20);
  finish.mockRestore();
}, 60_000);

test("a long column of codes, amounts or dates with one stray cell is judged by all its cells", async () => {
  const rows = Array.from(
    { length: 6000 },
    (_, n) => `0${n},"${n + 1},000.50",1/${1 + (n % 28)}/2024 ${n % 24}:${pad(n % 59)}, NA ${n}`,
  );
  const text = `code,amount,time,word\n${rows.join("\n")}\n05,ten,soon," NA "\n`;
  const { said } = await read(text);
  expect(said).toContain("would lose the start of “00”");
  expect(said).toContain("Kept “NA” as text in “word”");
  const { cells } = await read(text, { types: { amount: "number", time: "date" } });
  expect([cells.amount[4], cells.time[29], cells.time[6000]]).toEqual([5000.5, "2024-01-02T05:29:00Z", null]);
});

test("1.234 after many whole numbers is announced in a file with semicolons, as it is in a short one", async () => {
  const { said } = await read(`a;b\n${"x;12\n".repeat(10_000)}y;1.234\n`);
  expect(said).toContain("can be read in two ways: “1.234” in row 10001");
});

test("numbers from bytes equal Number()", async () => {
  const texts = fc.sample(decimal, { seed: 9, numRuns: 30_000 });
  const { cells } = await read(`x\n${texts.join("\n")}\n`);
  expect(cells.x).toEqual(texts.map(Number));
});

test("Papaparse and the loose splitter agree", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", ",", ",", '"', '"', " ", "\n", "\r\n"),
    maxLength: 20,
  });
  const dialect = { separator: ",", quote: '"' };
  fc.assert(
    fc.property(text, (start) => {
      const [either, loose] = [
        splitRows(`${start}\n`, dialect, true),
        splitLoosely(`${start}\n`, dialect, true),
      ];
      expect([either.rows, either.lines]).toEqual([loose.rows, loose.lines]);
    }),
    { seed: 10, numRuns: 20_000 },
  );
});

test("the last row can still change a column's type, and nothing is lost", async () => {
  const { cells, said } = await read(`a,b,c\n${"1.50,2,3\n".repeat(50_000)}soon,007,4.5\n`);
  expect([cells.a[0], cells.a.at(-1), cells.b.at(-1), cells.c.at(-1)]).toEqual(["1.50", "soon", "007", 4.5]);
  expect(said).toContain("“soon” in row 50001");
});

test("reads 10,000 columns", async () => {
  const line = (cell) => `${Array.from({ length: 10_000 }, (_, at) => cell(at)).join()}\n`;
  const { cells } = await read(line((at) => `c${at}`) + line((at) => at / 4).repeat(30));
  expect(cells.c9999).toEqual(Array(30).fill(2499.75));
}, 60_000);

test.each([20, 20_000])(
  "a file of %i rows that ends inside a quoted cell is read without its last row on request",
  async (rows) => {
    const text = `id,amount\n${'1,"2,000.50"\n'.repeat(rows)}2,"3,0`;
    const [fix] = await read(text).catch((error) => error.fixes);
    expect(fix.label).toBe("Leave out the last row");
    const { cells, said } = await read(text, fix.importOptions);
    expect([cells.amount.length, cells.amount.at(-1)]).toEqual([rows, 2000.5]);
    expect(said).toMatch(new RegExp(`^Skipped line ${rows + 2} below the table[^\\n]*$`));
  },
);

test("the fast lane trims what trim removes, and nothing else", async () => {
  const characters = Array.from({ length: 0x3100 }, (_, code) => String.fromCodePoint(code))
    .concat("\ufeff", "\ufffd", "😀")
    .filter((character) => !/[\r\n",]/.test(character));
  const cells = characters.map((character) => `${character}a${character}`);
  const text = `n,word\n${"1,a\n".repeat(40)}${cells.map((cell) => `1,${cell}\n`).join("")}`;
  const reading = new Reading("t.csv", {}, unwatchedTask);
  const { table } = await readDelimited(new Blob([text]), reading, {
    blockBytes: 4096,
    sampleCharacters: 0,
    fastLane: true,
  });
  expect(cells.map((_, row) => cellAt(table.columns[1], 40 + row))).toEqual(cells.map((cell) => cell.trim()));
});

test("the fast lane reads short numbers as Number does, and leaves all else to the general reader", async () => {
  const digits = "987654321012345678";
  const numbers = [...digits].flatMap((_, length) =>
    [...Array(length + 1).keys()].map(
      (point) => `${digits.slice(0, point)}.${digits.slice(point, length + 1)}`,
    ),
  );
  const cells = [...numbers, "0", "0.0", "7", "1".repeat(15)].flatMap((cell) => [cell, `-${cell}`]);
  const top = `x,y\n${"1.5,1\n".repeat(40)}`;
  const tuning = { blockBytes: 4096, sampleCharacters: 0, fastLane: true };
  const blob = new Blob([top, ...cells.map((cell) => `${cell},"${cell}"\n`)]);
  const { table } = await readDelimited(blob, new Reading("t.csv", {}, unwatchedTask), tuning);
  for (const { values } of table.columns) expect([...values.subarray(40)]).toEqual(cells.map(Number));

  for (const odd of ["07", "-07.5", "1.2.3", "1.", ".", "-", "--1", "1-", "1:", "1/2", "1e5", "1 2", "é1"]) {
    const text = `${top}${odd},1\n${"1.5,1\n".repeat(5)}`;
    expect(await readWith(text, tuning)).toEqual(await readWith(text, { ...tuning, fastLane: false }));
  }
});
