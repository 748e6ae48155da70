import { execFileSync } from "node:child_process";
import { ensurePython } from "../conformance/environment";
import type { JavaRandom } from "../src/engine/stages/core/java-random";
import { type BenchTable, columnNames, decimals, madeOnce, table, words } from "./tables";

/** A kind of file that people bring. All are synthetic. */
export interface Shape {
  id: string;
  title: string;
  table(rows: number): BenchTable;
  /** A number column with no gaps, whose last value is checked against the baseline's. */
  checked: number;
  /** What DuckDB's `read_csv` must be told to find the same types. Left out where it needs a download. */
  duckOptions?: string[];
}

const START = Date.UTC(2021, 0, 1);
const REGIONS = ["North, coast", "North, inland", "South", "East", "West", "Islands"];
const PLACES = ["Köln", "München", "Zürich", "Wien", "Bremen", "Graz", "Basel", "Lübeck"];

const pick = (random: JavaRandom, choices: readonly string[]): string =>
  choices[random.nextInt(choices.length)];
const isoAt = (seconds: number): string => new Date(START + 1000 * seconds).toISOString();
/** A different code for each row, in no order. */
const codeOf = (row: number): string => (Math.imul(row + 1, 0x9e3779b1) >>> 0).toString(36).toUpperCase();

export function mixed(rows: number): BenchTable {
  const header = ["id", "name", "ordered", "region", "age", "price", "ticket", "deck"];
  return table(`mixed-${rows}.csv`, rows, header, (random, row) => [
    String(row + 1),
    `"Part ${codeOf(row)}, model ${random.nextInt(1000)}"`,
    isoAt(random.nextInt(1e8)).slice(0, 19).replace("T", " "),
    `"${pick(random, REGIONS)}"`,
    random.nextInt(5) === 0 ? "" : String(18 + random.nextInt(70)),
    (500 * random.nextDouble() ** 3).toFixed(2),
    `"PC ${codeOf(row + 1e8)}"`,
    "ABCDEFG"[random.nextInt(7)],
  ]);
}

export function longForm(rows: number): BenchTable {
  const measures = ["temperature", "humidity", "pressure", "wind speed", "rainfall"];
  return table(`long-${rows}.csv`, rows, ["day", "station", "measure", "value"], (random, row) => [
    isoAt(86_400 * Math.floor(row / 1000)).slice(0, 10),
    `station_${Math.floor(row / 5) % 200}`,
    measures[row % 5],
    (100 * random.nextDouble() - 20).toFixed(2),
  ]);
}

function freeText(rows: number): BenchTable {
  return table(`text-${rows}.csv`, rows, ["score", "title", "body"], (random) => [
    random.nextDouble().toFixed(4),
    `"${words(random, 3)}, ${words(random, 3)}"`,
    `"${words(random, 15)} ""${words(random, 2)}"",\n${words(random, 15)}${random.nextInt(10) ? "" : " café"}"`,
  ]);
}

function semicolons(rows: number): BenchTable {
  const cellsOf = (random: JavaRandom): string[] => [
    isoAt(random.nextInt(1e8)).slice(0, 10).split("-").toReversed().join("."),
    pick(random, PLACES),
    String(1 + random.nextInt(40)),
    ...[2, 2, 1, 3].map((places) => (2000 * random.nextDouble() ** 2).toFixed(places).replace(".", ",")),
  ];
  const header = ["Datum", "Ort", "Menge", "Preis", "Umsatz", "Rabatt", "Gewicht"];
  return table(`semicolons-${rows}.csv`, rows, header, cellsOf, { separator: ";", lineEnd: "\r\n" });
}

/** As pandas writes computed columns: up to 17 digits, and powers of ten for small values. */
function allDigits(rows: number): BenchTable {
  return table(`digits-${rows}.csv`, rows, columnNames(6), (random) =>
    [1, 1, 100, 1e4, 1e-3, 1e-7].map((size) => String((random.nextDouble() - 0.4) * size)),
  );
}

/** As reporting tools write: every cell in quotation marks, US dates and times, thousands marks. */
function allQuoted(rows: number): BenchTable {
  return table(
    `quoted-${rows}.csv`,
    rows,
    ['"order"', '"placed"', '"total"', '"paid"', '"region"'],
    (random, row) => {
      const [year, month, day, time] = isoAt(random.nextInt(1e8)).slice(0, 19).split(/[-T]/);
      const total = (50_000 * random.nextDouble() ** 2).toFixed(2).replace(/\B(?=\d{3}\.)/, ",");
      const paid = random.nextInt(3) ? "TRUE" : "FALSE";
      return [row + 1, `${month}/${day}/${year} ${time}`, total, paid, pick(random, REGIONS)].map(
        (cell) => `"${cell}"`,
      );
    },
  );
}

/** The mixed table, as pyarrow or pandas writes it with default settings. */
export function converted(extension: "parquet" | "jsonl", rows: number): BenchTable {
  return madeOnce(`mixed-${rows}.${extension}`, rows, (path) =>
    execFileSync(ensurePython(), ["bench/convert.py", mixed(rows).path, extension, path]),
  );
}

const SHAPES: Shape[] = [
  { id: "numbers", title: "Numbers", table: decimals, checked: 0, duckOptions: [] },
  { id: "mixed", title: "An ordinary export", table: mixed, checked: 5, duckOptions: [] },
  { id: "long", title: "Long form", table: longForm, checked: 3, duckOptions: [] },
  { id: "text", title: "Free text with line breaks", table: freeText, checked: 0, duckOptions: [] },
  {
    id: "semicolons",
    title: "Semicolons and decimal commas",
    table: semicolons,
    checked: 3,
    duckOptions: ["decimal_separator = ','", "dateformat = '%d.%m.%Y'"],
  },
  { id: "digits", title: "Numbers with all their digits", table: allDigits, checked: 0, duckOptions: [] },
  {
    id: "quoted",
    title: "Quoted US dates and amounts",
    table: allQuoted,
    checked: 2,
    duckOptions: ["thousands = ','", "timestampformat = '%m/%d/%Y %H:%M:%S'", "types = {'total': 'DOUBLE'}"],
  },
  { id: "parquet", title: "Parquet", table: (rows) => converted("parquet", rows), checked: 5 },
  { id: "jsonl", title: "JSON Lines", table: (rows) => converted("jsonl", rows), checked: 5 },
];

/** All, or those that `BENCH_SHAPES` lists by id. */
export function chosenShapes(): Shape[] {
  const ids = process.env.BENCH_SHAPES?.split(",");
  return SHAPES.filter(({ id }) => ids?.includes(id) ?? true);
}
