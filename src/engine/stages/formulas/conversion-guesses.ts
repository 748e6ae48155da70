import { spelledDate } from "../../io/cells/dates";
import type { RawParams } from "../../problems";
import type { Column, NumberColumn, TextColumn } from "../../table/column";
import { areWhole } from "../../table/distinct";
import { namedWith } from "../../table/name-words";
import { statisticsOf } from "../../table/statistics";
import { shareOf, someTexts } from "./text-values";

const SPACES = "[ \u00a0\u202f]*";
const SIGNS = "[$€£¥₹]";

/** In a syntax that Java and JavaScript share. Thousands marks must stand in groups of three. */
export function numberPattern(decimalMark: "." | ","): string {
  const [point, thousands] = decimalMark === "." ? ["\\.", "[,' \u00a0\u202f]"] : [",", "[.' \u00a0\u202f]"];
  const digits = `(?:[1-9][0-9]{0,2}(?:${thousands}[0-9]{3})+|[0-9]+)(?:${point}[0-9]*)?|${point}[0-9]+`;
  return `^${SPACES}(?:${SIGNS} ?[-+−]?|[-+−]?(?:${SIGNS} ?)?)(?:${digits})(?:[eE][-+]?[0-9]+)?${SPACES}(?:${SIGNS}|%)?${SPACES}$`;
}

/** The decimal mark with which most of the texts are numbers, if there is one. */
export function decimalMarkOf(column: TextColumn): "." | "," | undefined {
  const texts = someTexts(column);
  const [point, comma] = ([".", ","] as const).map((mark) => {
    const regex = new RegExp(numberPattern(mark));
    return shareOf(texts, (text) => regex.test(text));
  });
  return Math.max(point, comma) < 0.6 ? undefined : comma > point ? "," : ".";
}

/** The format in which most of the texts are dates, if there is one. */
export function dateFormatOf(column: TextColumn): { format?: string; dateOnly?: true } | undefined {
  const texts = someTexts(column).map((text) => text.trim());
  const orders = /^\d+[.-]/.test(texts[0] ?? "") ? (["dmy", "mdy"] as const) : (["mdy", "dmy"] as const);
  const [dates] = orders
    .map((order) => texts.flatMap((text) => spelledDate(text, order) ?? []))
    .sort((a, b) => b.length - a.length);
  if (dates.length === 0 || dates.length < 0.6 * texts.length) return undefined;
  const { format } = dates[0];
  if (format === "iso" || format === "yyyy-MM-dd")
    return dates.some(({ hasTime }) => hasTime) ? {} : { dateOnly: true };
  // One letter reads one digit or two.
  return /[EXOz]/.test(format)
    ? undefined
    : { format: format.replaceAll(/(?<![dMHh])([dMHh])\1(?!\1)/g, "$1").replace(/S+/, "SSS") };
}

const isNamedAsTime = namedWith("date time timestamp day ts at epoch created updated datetime");

/** How a column's numbers count time, if they lie between about 1975 and 2100 and its name agrees. */
export function timeUnitOf({ name, values }: NumberColumn, trustsName = false): RawParams | undefined {
  const { min, max, count } = statisticsOf(values);
  if (count === 0 || !(trustsName || isNamedAsTime(name))) return undefined;
  if (min > 1.5e11 && max < 4.1e12) return { unit: "unixMilliseconds" };
  if (min > 1.5e8 && max < 4.1e9) return { unit: "unixSeconds" };
  if (min > 1.9e7 && max < 2.1e7 && areWhole(values)) return { unit: "digits" };
  return min > 1.5e4 && max < 7.3e4
    ? { unit: "excelDays", dateOnly: areWhole(values) || undefined }
    : undefined;
}

/** The settings of ConvertType for a column that seems to have the wrong type. */
export function likelyConversion(column: Column): RawParams | undefined {
  if (column.type === "number") {
    const unit = timeUnitOf(column);
    return unit && { to: "date", ...unit };
  }
  if (column.type !== "text") return undefined;
  const date = dateFormatOf(column);
  if (date) return { to: "date", ...date };
  // Leading zeros mark codes, such as postal codes, which are text on purpose.
  const decimalMark = someTexts(column).some((text) => /^0\d+$/.test(text))
    ? undefined
    : decimalMarkOf(column);
  return decimalMark && { to: "number", decimalMark: decimalMark === "," ? decimalMark : undefined };
}
