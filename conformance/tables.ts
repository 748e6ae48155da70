import { sparse } from "../src/engine/testing/tables";
import type { Columns } from "./case";

export { sparse };

/** Numbers from 0 up to 1, by the Park–Miller generator. */
export function seeded(seed: number): () => number {
  let state = 1 + ((seed * 1_234_567) % 2_147_483_646);
  return () => ((state = (state * 48_271) % 2_147_483_647) - 1) / 2_147_483_646;
}

/** `count` values, each shaped from one seeded draw and cut to six digits. */
export function draws(seed: number, count: number, shape: (draw: number) => number): number[] {
  const random = seeded(seed);
  return Array.from({ length: count }, () => Number(shape(random()).toPrecision(6)));
}

/** Number columns, and the same numbers as the vector `v`, in which a gap is NaN. */
export function withVector(
  columns: Record<string, (number | null)[]>,
  layout: "dense" | "sparse" = "dense",
): Columns {
  const lists = Object.values(columns);
  const rows = lists[0].map((_, row) => lists.map((list) => list[row] ?? NaN));
  return { ...columns, v: layout === "sparse" ? rows.map(sparse) : rows };
}

const ROWS = 12;
const between = (seed: number, low: number, high: number): number[] =>
  draws(seed, ROWS, (draw) => low + draw * (high - low));
const gaps = (values: number[], ...rows: number[]): (number | null)[] =>
  values.map((value, row) => (rows.includes(row) ? null : value));
const mostlyZero = (seed: number, low: number, high: number): number[] =>
  between(seed, low, high).map((value, row) => (row > 0 && (row + seed) % 3 === 0 ? value : 0));

/** Each has the number columns `a`, `b` and `c`, and the vector `v` of all three. */
export const NUMBER_TABLES = {
  dense: withVector({ a: between(1, -5, 5), b: between(2, 10, 900), c: between(3, -0.02, -0.001) }),
  sparse: withVector(
    { a: mostlyZero(4, -5, 5), b: mostlyZero(5, 1, 90), c: mostlyZero(7, -3, -1) },
    "sparse",
  ),
  missing: withVector({
    a: gaps(between(7, -5, 5), 0, 7),
    b: gaps(between(8, 1, 90), 3, 7),
    c: between(9, 0, 1),
  }),
  constant: withVector({ a: Array(ROWS).fill(0.1), b: Array(ROWS).fill(0), c: between(10, -1, 1) }),
  "one row": withVector({ a: [3.5], b: [-2], c: [0] }),
  "large offsets": withVector({
    a: between(11, 0, 1).map((value) => 1e9 + value),
    b: between(12, 0, 50).map((value) => -1e12 + value),
    c: between(13, 1e-9, 2e-9),
  }),
  ties: withVector({
    a: between(14, 0, 3).map(Math.floor),
    b: [2, 2, 2, -1, -1, -1, 5, 5, 5, 0, 0, 7],
    c: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 4, -4],
  }),
} satisfies Record<string, Columns>;

/** The same columns with values beyond those of `dense`, to apply a fitted stage to. */
export const UNSEEN_NUMBERS = withVector({
  a: [-40, 0, 0.5, 77],
  b: [0, 2000, 450, -3],
  c: [1, -0.01, 0, -9],
});

/** `text` holds sentences and `label` a few repeated names, in several scripts. */
export const NON_ASCII_TEXT: Columns = {
  text: [
    "Über die Straße läuft der Bär",
    "İstanbul IŞIK ılık",
    "ΟΔΟΣ οδός Σοφία",
    "Привет мир привет",
    "東京 の 空\u3000は 青い",
    "café cafe\u0301 naïve\u00a0déjà",
    "😀 smile 😀 𝒳 ｚ",
    "  Two  spaces\tand a tab ",
    "",
  ],
  label: ["é", "Z", "é", "東京", "😀", "ｚ", "a", "Z", "東京"],
};

/** The two ways to hand the numbers of these tables to a stage. */
export const ON_VECTOR = { inputCol: "v", outputCol: "out" };
export const ON_COLUMNS = { inputCols: ["a", "b", "c"], outputCols: ["x", "y", "z"] };
