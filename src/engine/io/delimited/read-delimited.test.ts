import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { unwatchedTask } from "../../task";
import { Reading } from "../reading";
import { plainTable, read } from "../testing/files";
import { FastLane } from "./fast-lane";
import { splitLoosely } from "./loose-split";
import { readDelimited } from "./read-delimited";
import { splitRows } from "./split";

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
);
const file = fc
  .tuple(
    fc.array(fc.oneof({ weight: 40, arbitrary: row }, { weight: 1, arbitrary: oddRow }), {
      minLength: 30,
      maxLength: 80,
    }),
    fc.constantFrom(",", ";", "\t"),
    fc.constantFrom("\n", "\r\n", "\r"),
    fc.boolean(),
  )
  .map(([rows, separator, lineEnd, isEnded]) => {
    const plain = Array.from({ length: 32 }, (_, at) => ["a", `${at}.5`, "1", "2020-01-02"]);
    const text = [["label", "x", "y", "day"], ...plain, ...rows]
      .map((cells) => cells.join(separator))
      .join(lineEnd);
    return (separator === ";" ? text.replaceAll(".", ",") : text) + (isEnded ? lineEnd : "");
  });

async function readWith(text, tuning) {
  const { table, notices } = await readDelimited(
    new Blob([text]),
    new Reading("t.csv", {}, unwatchedTask),
    tuning,
  );
  return { columns: plainTable(table), notices };
}

test("the fast lane gives the general reader's table to the last bit, at any block size", async () => {
  const run = vi.spyOn(FastLane.prototype, "run");
  await fc.assert(
    fc.asyncProperty(file, fc.integer({ min: 1, max: 300 }), async (text, blockBytes) => {
      const general = await readWith(text, { blockBytes: 1e6, sampleCharacters: 0, fastLane: false });
      expect(await readWith(text, { blockBytes, sampleCharacters: 0, fastLane: true })).toEqual(general);
      expect(await readWith(text, { blockBytes, sampleCharacters: 0, fastLane: false })).toEqual(general);
    }),
    { seed: 7, numRuns: 200 },
  );
  expect(run.mock.results.filter(({ value }) => value > 0).length).toBeGreaterThan(500);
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
