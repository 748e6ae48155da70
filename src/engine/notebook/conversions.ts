import type { ColumnType } from "../table/column";

/** The stage that makes a column of one type into a column of another, by `[from][to]`. */
const CONVERTERS: Partial<Record<ColumnType, Partial<Record<ColumnType, string>>>> = {
  text: { number: "StringIndexer", tokens: "Tokenizer", vector: "OneHotEncoder" },
  boolean: { number: "StringIndexer", vector: "VectorAssembler" },
  number: { vector: "VectorAssembler" },
  tokens: { vector: "CountVectorizer" },
  vector: { number: "VectorToColumns" },
};

/** The stage that would make a column of this type suit a parameter that `accepts` others. */
export function converterFor(type: ColumnType, accepts: readonly ColumnType[]): string | undefined {
  // A model would take category indices for amounts.
  const wanted =
    type === "text" && accepts.includes("boolean") && accepts.includes("vector")
      ? ["vector" as const]
      : accepts;
  const converters = Object.entries(CONVERTERS[type] ?? {});
  return converters.find(([to]) => wanted.includes(to as ColumnType))?.[1];
}
