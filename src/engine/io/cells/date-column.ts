import type { DateOrder } from "../../notebook/import-options";
import { formatDate, quoted } from "../../wording";
import type { ReadColumn, Reading } from "../reading";
import { looksLikeDate, spelledDate } from "./dates";
import type { Texts } from "./texts";

export interface OrderSurvey {
  /** The order that the column's own cells prove, as 25/12/2025 does. */
  proven?: DateOrder;
  /** Texts such as 03/04/2025. */
  ambiguous: number[];
}

export function surveyOrder(texts: Texts): OrderSurvey {
  const ambiguous: number[] = [];
  let [dayFirst, monthFirst] = [0, 0];
  if (!texts.mayBe((text) => (spelledDate(text, "dmy") ?? spelledDate(text, "mdy"))?.ordered === true))
    return { ambiguous };
  const [asDayFirst, asMonthFirst] = [texts.dates("dmy"), texts.dates("mdy")];
  for (const code of texts.present) {
    const dmy = asDayFirst(code);
    const mdy = asMonthFirst(code);
    if (dmy && mdy && dmy.value !== mdy.value) ambiguous.push(code);
    else if (dmy && !mdy) dayFirst++;
    else if (mdy && !dmy) monthFirst++;
  }
  return {
    proven: dayFirst + monthFirst === 0 ? undefined : dayFirst > monthFirst ? "dmy" : "mdy",
    ambiguous,
  };
}

/** One pattern for "dd/MM/yyyy" and "d/M/yyyy": the short letters read both. */
function commonFormat(formats: Set<string>, reading: Reading): string {
  if (formats.size === 1) return [...formats][0];
  if (formats.size === 2 && formats.has("iso") && formats.has("yyyy-MM-dd")) return "iso";
  const short = new Set([...formats].map((format) => format.replace(/(?<![dMHh])([dMHh])\1(?!\1)/g, "$1")));
  // "May" is both a short and a full name.
  for (const format of short) if (format.includes("MMMM")) short.delete(format.replace("MMMM", "MMM"));
  if (short.size > 1) reading.quirk("mixed-date-formats");
  return [...short][0] ?? "iso";
}

export function noticeTimeZones(name: string, reading: Reading): void {
  reading.columnNotice(
    "times with a time zone",
    name,
    "info",
    "has times with a time zone. They were converted to UTC.",
  );
}

/** `fileOrder` is the first table's, or what other columns prove, or what the file's other conventions suggest. */
export function dateColumn(
  texts: Texts,
  survey: OrderSurvey,
  fileOrder: DateOrder | undefined,
  isInherited: boolean,
  reading: Reading,
): ReadColumn | undefined {
  const { name } = texts;
  const chosenOrder = reading.options.dateOrder;
  const mayBeDates = texts.mayBe(
    (text) => looksLikeDate(text) || spelledDate(text, chosenOrder ?? "dmy") !== undefined,
  );
  if (!mayBeDates && reading.chosenType(name) !== "date") return undefined;
  const example = survey.ambiguous.length > 0 ? texts.at(survey.ambiguous[0]) : "";
  const order = chosenOrder ?? survey.proven ?? fileOrder ?? (/^\d+[.-]/.test(example) ? "dmy" : "mdy");
  const values = texts.blankValues();
  const misfits: number[] = [];
  const formats = new Set<string>();
  let [hasTime, shifted, ordered] = [false, false, false];
  let shortYear: number | undefined;
  const dateOf = texts.dates(order);
  for (const code of texts.present) {
    const date = dateOf(code);
    if (!date) {
      misfits.push(code);
      continue;
    }
    values[code] = date.value;
    formats.add(date.format);
    hasTime ||= date.hasTime;
    shifted ||= Boolean(date.offset);
    ordered ||= date.ordered === true;
    if (date.format !== "iso" && !date.format.includes("yyyy")) shortYear ??= code;
  }
  if (!texts.admit("date", misfits, reading)) return undefined;

  if ([...formats].some((format) => format.endsWith("O") || (shifted && format.endsWith("z"))))
    reading.quirk("named-zones");
  if (ordered) reading.decided.dateOrder ??= order;
  if (example && !chosenOrder && !survey.proven) {
    const [first, otherFirst, other] = order === "dmy" ? ["day", "month", "mdy"] : ["month", "day", "dmy"];
    reading.columnNotice(
      "dates that can be read in two ways",
      name,
      isInherited ? "info" : "warning",
      `has dates that can be read in two ways: ${texts.describe(survey.ambiguous)}. They were read ${first} first${isInherited ? ", as in the first table" : ""}, so ${example} is ${formatDate(values[survey.ambiguous[0]], false)}.`,
      { label: `Read the ${otherFirst} first`, importOptions: { dateOrder: other } },
    );
  }
  if (shortYear !== undefined) {
    reading.columnNotice(
      "two-digit years",
      name,
      "info",
      `has two-digit years, which were placed between 1969 and 2068: ${quoted(texts.at(shortYear))} is ${formatDate(values[shortYear], false)}.`,
    );
  }
  if (shifted) noticeTimeZones(name, reading);
  return {
    column: { type: "date", name, hasTime, values: texts.spread(values) },
    details: { dateFormat: commonFormat(formats, reading) },
  };
}
