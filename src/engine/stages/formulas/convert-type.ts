import type { Kit } from "../../expressions/kit";
import { type Expression, isTime } from "../../expressions/tree";
import { type Fix, UserError } from "../../problems";
import type { Column } from "../../table/column";
import { kindOf } from "../../table/kinds";
import { roleOf } from "../../table/roles";
import { columnsOfType, getColumn } from "../../table/table";
import { MILLISECONDS_PER_DAY } from "../../time";
import { countOf, quoted } from "../../wording";
import { type BothForms, columnPairs, pairFields } from "../core/column-forms";
import { PLAIN_TYPES } from "../core/column-lists";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { candidateColumns } from "../core/suggestions";
import {
  dateFormatOf,
  decimalMarkOf,
  likelyConversion,
  numberPattern,
  timeUnitOf,
} from "./conversion-guesses";
import {
  addComputed,
  cellInWords,
  columnParams,
  inPlace,
  inputOf,
  lostCells,
  pictureOfValues,
  type Recipe,
} from "./recipe";

const SUFFIX = "_Converted";
const TYPES = { number: "Number", text: "Text", date: "Date", boolean: "True or false" };
const NOUNS = { number: "a number", text: "text", date: "a date", boolean: "true or false" };
const UNITS = {
  unixSeconds: "Unix seconds",
  unixMilliseconds: "Unix milliseconds",
  excelDays: "Excel day numbers",
  digits: "Digits, as in 20240331",
};
/** Excel's number for 1 January 1970. */
const EXCEL_1970 = 25_569;
/** Excel counts a 29 February 1900 that never was, so its days up to here are one short. */
const EXCEL_LEAP_DAY = 60;

interface Settings extends BothForms {
  to: keyof typeof TYPES;
  unit: keyof typeof UNITS;
  format: string | undefined;
  decimalMark: "." | ",";
  dateOnly: boolean;
}

function toNumber({ call }: Kit, value: Expression, { unit, decimalMark }: Settings): Expression {
  if (value.type === "text") {
    const number = call("regexp_extract", value, numberPattern(decimalMark), 0);
    const digits = call("regexp_replace", number, `[^-+−0-9eE${decimalMark}]`, "");
    return call("double", call("translate", digits, ",−", ".-"));
  }
  if (!isTime(value.type) || unit === "unixSeconds") return call("double", value);
  if (unit === "digits") return call("double", call("date_format", value, "yyyyMMdd"));
  if (unit === "unixMilliseconds") return call("unix_millis", value);
  const days = call("+", call("/", call("unix_millis", value), MILLISECONDS_PER_DAY), EXCEL_1970);
  return call("if", call("<", days, EXCEL_LEAP_DAY + 1), call("-", days, 1), days);
}

function toTime({ call, plainText }: Kit, value: Expression, { unit, format }: Settings): Expression {
  if (isTime(value.type)) return value;
  if (value.type === "text")
    return format
      ? call(/[Hh]/.test(format) ? "to_timestamp" : "to_date", value, format)
      : call("timestamp", value);
  if (unit === "digits") return call("to_date", plainText(value), "yyyyMMdd");
  if (unit !== "excelDays")
    return call(unit === "unixSeconds" ? "timestamp_seconds" : "timestamp_millis", value);
  const days = call("-", value, call("if", call("<", value, EXCEL_LEAP_DAY), EXCEL_1970 - 1, EXCEL_1970));
  return call("timestamp_millis", call("*", days, MILLISECONDS_PER_DAY));
}

function converted(kit: Kit, name: string, params: Settings): Expression {
  const value = kit.column(name);
  if (params.to === "number") return toNumber(kit, value, params);
  if (params.to === "text") return kit.plainText(value);
  if (params.to === "boolean") return kit.call("boolean", value);
  const time = toTime(kit, value, params);
  return params.dateOnly ? kit.call("date", time) : time;
}

export const convertTypeRecipe: Recipe<Settings> = (kit, params) =>
  columnPairs(params, SUFFIX).map(({ input, output }) => ({
    name: output,
    expression: converted(kit, input, params),
  }));

/** Other settings with which the column would be read better. */
function fixesFor(column: Column, { to, format, decimalMark, unit }: Settings): Fix[] {
  if (column.type === "number" && to === "date") {
    const likely = timeUnitOf(column, true)?.unit as Settings["unit"] | undefined;
    return likely && likely !== unit
      ? [{ label: `Read them as ${UNITS[likely]}`, params: { unit: likely } }]
      : [];
  }
  if (column.type !== "text") return [];
  const [date, mark] = [to === "date" && dateFormatOf(column), to === "number" && decimalMarkOf(column)];
  if (date && date.format !== format)
    return [{ label: `Read them as ${date.format ?? "yyyy-MM-dd"}`, params: { format: date.format } }];
  return mark && mark !== decimalMark
    ? [{ label: `Read ${quoted(mark)} as the decimal mark`, params: { decimalMark: mark } }]
    : [];
}

const [inputs, outputs] = columnParams(...PLAIN_TYPES);

export const convertType = defineStage({
  id: "ConvertType",
  group: "Clean",
  summary: "To number, text or date",
  description:
    "Changes a column's type. Currency signs, percent signs and thousands marks are dropped from numbers. A cell that cannot be converted becomes missing, and is listed.",
  keywords: [
    "cast",
    "astype",
    "to_numeric",
    "to_datetime",
    "parse dates",
    "Unix time",
    "epoch",
    "Excel date",
    "string",
    "dtype",
  ],
  reference: "Spark",
  mapsColumns: true,
  params: {
    ...inputs,
    to: param.choice({ label: "Convert to", help: "The new type.", default: "number", options: TYPES }),
    unit: param.choice({
      label: "A date as a number is in",
      help: "Used between numbers and dates, either way.",
      default: "unixSeconds",
      options: UNITS,
      shownWhen: { param: "to", oneOf: ["date", "number"] },
    }),
    format: param.optional(
      param.text({
        label: "A date as text is like",
        help: "Such as d/M/yyyy or MMM d, yyyy H:mm. Left out, like 2024-03-31 14:30:00.",
        code: true,
        shownWhen: { param: "to", oneOf: ["date"] },
      }),
    ),
    dateOnly: param.boolean({
      label: "Drop the time of day",
      help: "Keeps only the day.",
      default: false,
      shownWhen: { param: "to", oneOf: ["date"] },
    }),
    decimalMark: param.choice({
      label: "Decimal mark",
      help: "For numbers that are written as text.",
      default: ".",
      options: { ".": "Point, as in 1,234.5", ",": "Comma, as in 1.234,5" },
      shownWhen: { param: "to", oneOf: ["number"] },
    }),
    ...outputs,
  },

  suggest(table) {
    for (const column of columnsOfType(table, "text", "number")) {
      const settings = roleOf(table, column) !== "ignored" && likelyConversion(column);
      if (settings) return inPlace([column], settings);
    }
    const plain = candidateColumns(table, "number", "text", "boolean", "date");
    const column =
      plain.find((one) => kindOf(one) === "code") ?? plain.find(({ type }) => type !== "text") ?? plain[0];
    return column && inPlace([column], { to: column.type === "boolean" ? "number" : "text" });
  },
  followColumns: (_raw, columns) => (columns.length === 1 && likelyConversion(columns[0])) || {},

  outputs(params, input) {
    const pairs = columnPairs(params, SUFFIX);
    const impossible = { date: "boolean", boolean: "date" }[params.to as string];
    const refused = input.fields.find(
      ({ name, type }) => type === impossible && pairs.some((pair) => pair.input === name),
    );
    if (refused)
      throw new UserError(
        `${quoted(refused.name)} is a ${refused.type} column, which cannot become ${NOUNS[params.to]}. Choose another type.`,
      );
    return pairFields(pairs, input, params.to);
  },

  async transform(table, params, _fitted, { task, notice }) {
    const output = await addComputed(table, convertTypeRecipe, params, task);
    for (const pair of columnPairs(params, SUFFIX)) {
      const column = getColumn(table, pair.input);
      const [{ count, examples }, fixes] = [lostCells(output, pair), fixesFor(column, params)];
      if (count > 0)
        notice({
          level: "warning",
          message: `In ${quoted(pair.input)}, ${countOf(count, "cell")} could not be converted to ${NOUNS[params.to]}, and ${count === 1 ? "is" : "are"} now missing: ${examples}.`,
          fixes,
        });
      else if (column.type === "number" && fixes.length > 0)
        notice({
          level: "warning",
          message: `As ${UNITS[params.unit]}, the values of ${quoted(pair.input)} are unlikely dates.`,
          fixes,
        });
    }
    return output;
  },

  explain(run, { column, row }) {
    const { to, unit } = run.params;
    const input = inputOf(run, column);
    const usesUnit = [input.type, to].toSorted().join() === "date,number";
    return {
      working: `${cellInWords(input, row)} as ${NOUNS[to]}`,
      note: usesUnit ? `${UNITS[unit]}, in UTC` : undefined,
    };
  },
  picture: (run, choices) => pictureOfValues(run, choices),
});
