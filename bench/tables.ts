import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JavaRandom } from "../src/engine/stages/core/java-random";

const FOLDER = join(tmpdir(), "scalebook-bench");

export interface BenchTable {
  path: string;
  rows: number;
}

/** Makes a file once, and finds it again on later runs. */
export function madeOnce(name: string, rows: number, write: (path: string) => void): BenchTable {
  const path = join(FOLDER, name);
  if (existsSync(path)) return { path, rows };
  mkdirSync(FOLDER, { recursive: true });
  write(`${path}.part`);
  renameSync(`${path}.part`, path);
  return { path, rows };
}

/** A synthetic table of delimited text. */
export function table(
  name: string,
  rows: number,
  header: string[],
  cellsOf: (random: JavaRandom, row: number) => string[],
  { separator = ",", lineEnd = "\n" } = {},
): BenchTable {
  return madeOnce(name, rows, (path) => {
    const random = new JavaRandom(7);
    const file = openSync(path, "w");
    writeSync(file, header.join(separator) + lineEnd);
    for (let start = 0; start < rows; start += 1000) {
      const lines = Array.from(
        { length: Math.min(1000, rows - start) },
        (_, at) => cellsOf(random, start + at).join(separator) + lineEnd,
      );
      writeSync(file, lines.join(""));
    }
    closeSync(file);
  });
}

export function columnNames(count: number): string[] {
  return Array.from({ length: count }, (_, at) => `x${at}`);
}

const LABELS = ["alpha", "beta", "gamma", "delta", "theta"];

/** Decimal columns of several sizes and a label: 80 bytes a row with ten columns. */
export function decimals(rows: number, columns = 10): BenchTable {
  return table(`decimals-${rows}x${columns}.csv`, rows, [...columnNames(columns), "label"], (random) => [
    ...Array.from({ length: columns }, (_, at) =>
      ((random.nextDouble() + random.nextDouble()) * 5 * 10 ** (at % 3)).toFixed(at % 2 ? 3 : 4),
    ),
    LABELS[random.nextInt(LABELS.length)],
  ]);
}

/** Words from a vocabulary of 20,000, the common ones far commoner, as in real text. */
export function words(random: JavaRandom, count: number): string {
  return Array.from(
    { length: count },
    () => `w${Math.floor(20_000 ** random.nextDouble()).toString(36)}`,
  ).join(" ");
}

export function documents(rows: number): BenchTable {
  return table(`documents-${rows}.csv`, rows, ["text", "label"], (random) => [
    words(random, 30),
    LABELS[random.nextInt(LABELS.length)],
  ]);
}

/** Synthetic, in the shape of the Ames house prices: 1,460 rows, 36 numbers, 43 categories, some missing. */
export function houses(): BenchTable {
  return table("houses.csv", 1460, [...columnNames(79), "price"], (random) => {
    const numbers = Array.from({ length: 36 }, (_, at) => Math.exp((1 + (at % 4)) * random.nextDouble()));
    const codes = Array.from({ length: 43 }, (_, at) =>
      Math.floor((2 + (at % 9)) * random.nextDouble() ** 3),
    );
    const price = 20_000 * (numbers[0] + numbers[1] + codes[8] / 3 + random.nextDouble());
    const cells = [...numbers.map((value) => (100 * value).toFixed(0)), ...codes.map((code) => `c${code}`)];
    return [
      ...cells.map((cell, at) => (at % 7 === 6 && random.nextInt(10) === 0 ? "" : cell)),
      price.toFixed(0),
    ];
  });
}
