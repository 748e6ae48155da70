import * as z from "zod/mini";

/** What a note can quote. Saved notes use these names, so they never change. */
const FIGURE_NAMES = [
  "mean",
  "std",
  "min",
  "max",
  "median",
  "skewness",
  "missing",
  "value",
  "size",
  "stored",
  "distinct",
  "rows",
  "columns",
  "fitted",
  "score",
] as const;

export type FigureName = (typeof FIGURE_NAMES)[number];

const term = z.union([z.string(), z.number()]);
const rowNumber = z.optional(z.int().check(z.minimum(1)));
const bound = z.optional(z.union([z.number(), z.enum(["mean", "median"])]));

const figureSchema = z.strictObject({
  name: z.enum(FIGURE_NAMES),
  /** A column and perhaps a slot, or a cell's id and what to take from it. */
  of: z.array(term),
  /** The cell whose table is meant. Left out, it is the table that reaches the note. */
  after: z.optional(z.string()),
  row: rowNumber,
  exceptRow: rowNumber,
  where: z.optional(z.string()),
  is: z.optional(z.union([term, z.boolean()])),
  below: bound,
  above: bound,
  decimals: z.optional(z.int().check(z.minimum(0), z.maximum(15))),
  percent: z.optional(z.boolean()),
});

/** A number in a note that follows the notebook, written like `{{mean("mass", decimals=1)}}`. */
export type Figure = z.infer<typeof figureSchema>;

const TEXT = String.raw`"(?:[^"\\\n]|\\.)*"`;
const CALL = String.raw`\{\{ *(${FIGURE_NAMES.join("|")})\(((?:${TEXT}|[^"(){}\n])*)\) *\}\}`;
const ARGUMENT = new RegExp(String.raw` *(?:(\w+) *= *)?(${TEXT}|[^\s,"]+) *(?:,|$)`, "gy");

/** The source of the figure that starts exactly here, if one does. */
export function figureAt(text: string, offset: number): string | undefined {
  return Object.assign(new RegExp(CALL, "y"), { lastIndex: offset }).exec(text)?.[0];
}

export function figuresIn(text: string): string[] {
  return text.match(new RegExp(CALL, "g")) ?? [];
}

export function replaceFigures(text: string, replace: (source: string) => string): string {
  return text.replace(new RegExp(CALL, "g"), (source) => replace(source));
}

/** Gives nothing for one that is mistyped. */
export function parseFigure(source: string): Figure | undefined {
  const [, name, list = ""] = new RegExp(CALL).exec(source) ?? [];
  const matches = [...list.matchAll(ARGUMENT)];
  if (
    matches
      .map(([whole]) => whole)
      .join("")
      .trim() !== list.trim()
  )
    return undefined;
  try {
    const of = matches.filter(([, key]) => !key).map(([, , value]) => JSON.parse(value));
    const options = matches.filter(([, key]) => key).map(([, key, value]) => [key, JSON.parse(value)]);
    return figureSchema.safeParse({ ...Object.fromEntries(options), name, of }).data;
  } catch {
    return undefined;
  }
}

/** A bar would end a table's cell, and a dollar sign a formula. */
function writeTerm(value: unknown): string {
  return JSON.stringify(value)
    .replaceAll("|", String.raw`\u007c`)
    .replaceAll("$", String.raw`\u0024`);
}

export function writeFigure({ name, of, ...options }: Figure): string {
  const named = Object.entries(options).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}=${writeTerm(value)}`,
  );
  return `{{${name}(${[...of.map(writeTerm), ...named].join(", ")})}}`;
}

export function isAboutCell({ name }: Pick<Figure, "name">): boolean {
  return name === "fitted" || name === "score";
}

/** The id of the cell that it names, if it names one. */
export function cellIdOf(figure: Figure): string | undefined {
  return isAboutCell(figure) ? String(figure.of[0]) : figure.after;
}

export const FIGURE_LABELS: Record<FigureName, string> = {
  mean: "Mean",
  std: "Standard deviation",
  min: "Minimum",
  max: "Maximum",
  median: "Median",
  skewness: "Skewness",
  missing: "Number of missing values",
  distinct: "Number of different values",
  value: "Value in a row",
  size: "Length of a vector",
  stored: "Numbers stored in a vector column",
  rows: "Number of rows",
  columns: "Number of columns",
  fitted: "Fitted value",
  score: "Score",
};

/** In words, such as “Mean: mass, where island is Dream”. */
export function describeFigure(figure: Figure): string {
  const { name, of, row, exceptRow, where, is, below, above } = figure;
  const tests = Object.entries({ is, "is below": below, "is above": above }).flatMap(([test, value]) =>
    value === undefined ? [] : `${test} ${value}`,
  );
  const details = [
    ...of.slice(isAboutCell(figure) ? 1 : 0),
    row && `row ${row}`,
    exceptRow && `without row ${exceptRow}`,
    where && `where ${where} ${tests.join(" and ")}`,
  ].filter((detail) => detail !== undefined);
  return [FIGURE_LABELS[name], details.join(", ")].filter(Boolean).join(": ");
}
