import * as z from "zod/mini";
import type { Column, ColumnType } from "../../table/column";
import { listOf } from "../../wording";

/** How the form edits a parameter. */
export type Control =
  | { kind: "column" | "columns"; accepts: ColumnType[] }
  | { kind: "name" | "text" | "code"; lines?: number }
  | { kind: "boolean" | "stage" | "otherColumn" | "texts" | "numbers" | "json" }
  | { kind: "number"; integer?: boolean; infinite?: boolean; slider?: Slider; presets?: Preset[] }
  | { kind: "formula" | "statement" }
  | { kind: "choice" | "choices"; options: { value: string; label: string }[] }
  | { kind: "perColumn"; item: Control; single?: string }
  | { kind: "records"; fields: ParamDescription[] };

/** A useful range to drag through; typed values may lie outside it. */
export interface Slider {
  min: number;
  max: number;
  step: number;
  /** Another parameter that the handle stays one step below, or above. */
  below?: string;
  above?: string;
}

/** A usual value, with a button of its own. A notebook may give its label in the place of the number. */
interface Preset {
  label: string;
  value: number;
}

interface Common<T> {
  label: string;
  help: string;
  /** Without one the parameter must be given, unless it is wrapped in `param.optional`. */
  default?: T;
  /** Folded under "More settings". */
  advanced?: boolean;
  /** Shown only while another parameter is set, or has one of the listed values. Naming itself, only once it is given. */
  shownWhen?: { param: string; oneOf?: unknown[] };
  /** `fit` ignores it, so changing it keeps what was learned. */
  transformOnly?: boolean;
}

export interface ParamDescription extends Common<unknown> {
  name: string;
  control: Control;
  optional?: boolean;
}

export interface Param<T> extends Common<T> {
  control: Control;
  schema: z.ZodMiniType<T>;
  /** Ends the sentence "… must be". */
  expects: string;
  optional?: boolean;
  perColumn?: PerColumn<unknown>;
  /** A column that only `fit` reads, such as a target. A table that is only transformed may lack it. */
  fitOnly?: boolean;
}

interface PerColumn<T> {
  /** The parameter that holds this value in the one-column form, such as `splits` for `splitsArray`. */
  single?: string;
  /** The value for a column that the user has just added. Without it the list is optional. */
  suggest?: (column: Column) => T;
}

export type Params = Record<string, Param<unknown>>;
export type ValuesOf<Declared> = {
  [Name in keyof Declared]: Declared[Name] extends Param<infer T> ? T : never;
};

/** JSON has no infinities or NaN, so they are written as strings. */
export const anyNumber: z.ZodMiniType<number> = z.pipe(
  z.custom<number | string>(
    (value) => typeof value === "number" || value === "Infinity" || value === "-Infinity" || value === "NaN",
  ),
  z.transform(Number),
);

interface Bounds {
  min?: number;
  max?: number;
  /** Like `min` and `max`, with the bound itself left out. */
  above?: number;
  below?: number;
  integer?: boolean;
  infinite?: boolean;
  /** NaN is allowed. */
  nan?: boolean;
}

function bounded({
  min,
  max,
  above,
  below,
  integer,
  infinite,
  nan,
}: Bounds): [z.ZodMiniType<number>, string] {
  const allows = (value: number): boolean => {
    if (Number.isNaN(value)) return nan === true;
    if (!Number.isFinite(value) ? !infinite : integer && !Number.isInteger(value)) return false;
    const tooLow = value < (min ?? -Infinity) || (above !== undefined && value <= above);
    return !tooLow && value <= (max ?? Infinity) && (below === undefined || value < below);
  };
  const limits = Object.entries({ "at least": min, above, "at most": max, below })
    .filter(([, bound]) => bound !== undefined)
    .map(([words, bound]) => `${words} ${bound}`);
  const noun = integer ? "whole number" : infinite ? "number" : "finite number";
  return [anyNumber.check(z.refine(allows)), limits.length > 0 ? `${noun}, ${listOf(limits)}` : noun];
}

function declare<T>(
  common: Common<T>,
  control: Control,
  schema: z.ZodMiniType<T>,
  expects: string,
): Param<T> {
  const { label, help, advanced, shownWhen, transformOnly } = common;
  return {
    label,
    help,
    default: common.default,
    advanced,
    shownWhen,
    transformOnly,
    control,
    schema,
    expects,
  };
}

const nonEmptyText = z.string().check(z.minLength(1));

export const param = {
  /** Checked against the input's schema before the stage runs, as `columns` is. */
  column: (spec: Common<string> & { accepts: ColumnType[]; fitOnly?: boolean }): Param<string> => ({
    ...declare(spec, { kind: "column", accepts: spec.accepts }, z.string(), "a column name"),
    fitOnly: spec.fitOnly,
  }),

  columns: (spec: Common<string[]> & { accepts: ColumnType[] }): Param<string[]> =>
    declare(spec, { kind: "columns", accepts: spec.accepts }, z.array(z.string()), "a list of column names"),

  /** The name of a new column. */
  name: (spec: Common<string>): Param<string> =>
    declare({ ...spec, transformOnly: true }, { kind: "name" }, nonEmptyText, "a name that is not empty"),

  /** `code` shows it in a fixed-width font, for patterns. */
  text: (spec: Common<string> & { code?: boolean; lines?: number }): Param<string> =>
    declare(spec, { kind: spec.code ? "code" : "text", lines: spec.lines }, z.string(), "text"),

  texts: (spec: Common<string[]>): Param<string[]> =>
    declare(spec, { kind: "texts" }, z.array(z.string()), "a list of texts"),

  boolean: (spec: Common<boolean>): Param<boolean> =>
    declare(spec, { kind: "boolean" }, z.boolean(), "true or false"),

  number(spec: Common<number> & Bounds & { slider?: Slider; presets?: Preset[] }): Param<number> {
    const [number, noun] = bounded(spec);
    const { integer, infinite, slider, presets } = spec;
    const valueOf = (given: unknown): unknown =>
      presets?.find(({ label }) => label === given)?.value ?? given;
    const schema = presets ? z.pipe(z.transform(valueOf), number) : number;
    return declare(spec, { kind: "number", integer, infinite, slider, presets }, schema, `a ${noun}`);
  },

  numbers(spec: Common<number[]> & Bounds): Param<number[]> {
    const [schema, noun] = bounded(spec);
    return declare(spec, { kind: "numbers" }, z.array(schema), `a list in which each is a ${noun}`);
  },

  /** `options` maps each stored value to its label. */
  choice<const Value extends string>(
    spec: Common<NoInfer<Value>> & { options: Record<Value, string> },
  ): Param<Value> {
    const values = Object.keys(spec.options) as Value[];
    const options = values.map((value) => ({ value, label: spec.options[value] }));
    const expects = `one of ${values.map((value) => `"${value}"`).join(", ")}`;
    return declare<Value>(spec, { kind: "choice", options }, z.literal(values), expects);
  },

  /** Any number of the options. */
  choices<const Value extends string>(
    spec: Common<NoInfer<Value>[]> & { options: Record<Value, string> },
  ): Param<Value[]> {
    const values = Object.keys(spec.options) as Value[];
    const options = values.map((value) => ({ value, label: spec.options[value] }));
    const expects = `a list from ${values.map((value) => `"${value}"`).join(", ")}`;
    return declare<Value[]>(spec, { kind: "choices", options }, z.array(z.literal(values)), expects);
  },

  /** Spark SQL, with an editor: one expression, or a SELECT statement. */
  sql: (kind: "formula" | "statement", spec: Common<string>): Param<string> =>
    declare(spec, { kind }, z.string(), "text"),

  /** The id of an earlier stage cell that can be undone. */
  stage: (spec: Common<string>): Param<string> => declare(spec, { kind: "stage" }, z.string(), "a cell's id"),

  /** A column of the cell's other table. The stage checks it, since no schema is known before that is read. */
  otherColumn: (spec: Common<string>): Param<string> =>
    declare(spec, { kind: "otherColumn" }, z.string(), "a column name"),

  /** One value for each of `inputCols`; the form keeps the two lists in step. */
  perColumn: <T>(item: Param<T>, perColumn: PerColumn<T> = {}): Param<T[] | undefined> => ({
    ...declare<T[] | undefined>(
      { ...item, default: undefined, shownWhen: item.shownWhen ?? { param: "inputCols" } },
      { kind: "perColumn", item: item.control, single: perColumn.single },
      z.array(item.schema),
      `a list in which each is ${item.expects}`,
    ),
    optional: true,
    perColumn,
  }),

  /** A list of small forms, such as a filter's conditions. Column fields are checked like any other. */
  records<Fields extends Params>(
    spec: Common<ValuesOf<Fields>[]> & { fields: Fields },
  ): Param<ValuesOf<Fields>[]> {
    const entries = Object.entries(spec.fields);
    const shape = entries.map(([name, field]) => {
      if (field.default !== undefined) return [name, z._default(field.schema, field.default)];
      return [name, field.optional ? z.optional(field.schema) : field.schema];
    });
    const schema = z.array(z.strictObject(Object.fromEntries(shape))) as z.ZodMiniType<ValuesOf<Fields>[]>;
    const expects = `a list of objects with ${entries.map(([name, field]) => `${name} (${field.expects})`).join(", ")}`;
    return declare(spec, { kind: "records", fields: describeParams(spec.fields) }, schema, expects);
  },

  /** A shape that has no control of its own, such as a fitted matrix. Use `anyNumber` inside it. */
  json: <T>(spec: Common<T> & { schema: z.ZodMiniType<T>; expects: string }): Param<T> =>
    declare(spec, { kind: "json" }, spec.schema, spec.expects),

  optional: <T>(inner: Param<T>): Param<T | undefined> => ({ ...inner, optional: true }),
};

export const relativeErrorParam = param.number({
  label: "Relative error",
  help: "How far Spark may approximate quantiles. Scalebook is always exact, and exports set it to 0.",
  default: 0.001,
  min: 0,
  max: 1,
  advanced: true,
});

/** The parameters as plain data, for the form and the reference page. */
export function describeParams(params: Params): ParamDescription[] {
  return Object.entries(params).map(([name, declared]) => {
    const { label, help, advanced, shownWhen, control, optional } = declared;
    return {
      name,
      label,
      help,
      default: toPlainJson(declared.default),
      advanced,
      shownWhen,
      control,
      optional,
    };
  });
}

/** A copy that survives JSON: numbers that are not finite become strings. */
export function toPlainJson<T>(value: T): T {
  if (value === undefined) return value;
  const spell = (_key: string, item: unknown): unknown =>
    typeof item === "number" && !Number.isFinite(item) ? String(item) : item;
  return JSON.parse(JSON.stringify(value, spell)) as T;
}
