import * as z from "zod/mini";
import { CHOOSABLE_TYPES } from "./choosable-types";

export const INPUT_FORMATS = [
  "delimited",
  "json",
  "xlsx",
  "xls",
  "ods",
  "parquet",
  "arrow",
  "libsvm",
  "arff",
] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

export type InputFormat = (typeof INPUT_FORMATS)[number];
export type ChosenType = (typeof CHOOSABLE_TYPES)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

// z.record would drop a column named "__proto__".
const typesByName = z.custom<Record<string, ChosenType>>(
  (value) =>
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    Object.values(value).every((type) => CHOOSABLE_TYPES.includes(type)),
  `Give each column one of the types ${CHOOSABLE_TYPES.join(", ")}`,
);

/** The user's choices for reading a file. Whatever is left out is detected. */
export const importOptionsSchema = z.looseObject({
  format: z.optional(z.enum(INPUT_FORMATS)),
  /** A label that `TextDecoder` knows. */
  encoding: z.optional(z.string()),
  /** A space stands for any run of spaces, and "" for one column with no separator. */
  separator: z.optional(z.string()),
  /** "" when quotation marks are ordinary text. */
  quote: z.optional(z.enum(['"', "'", ""])),
  decimal: z.optional(z.enum([".", ","])),
  /** The line that the table starts on, counted from 1: its header, or its first row if it has none. */
  headerLine: z.optional(z.int().check(z.minimum(1))),
  /** How many rows deep the header is; 0 when there is none. */
  headerRows: z.optional(z.int().check(z.minimum(0), z.maximum(20))),
  /** How many rows at the end to leave out, such as a total. */
  footerRows: z.optional(z.int().check(z.minimum(0), z.maximum(1000))),
  dateOrder: z.optional(z.enum(DATE_ORDERS)),
  sheet: z.optional(z.string()),
  /** All the files of a folder or archive, or all the sheets of a workbook, are one table with a source column. */
  combine: z.optional(z.boolean()),
  /** Further spellings of a missing value, in columns of any type. */
  missing: z.optional(z.array(z.string())),
  /** By column name. Names that the file lacks are ignored. */
  types: z.optional(typesByName),
});

export type ImportOptions = z.infer<typeof importOptionsSchema>;
