import { formatNumber, quoted, quotedList } from "../../wording";
import type { ReadColumn, Reading } from "../reading";
import {
  type DecimalMark,
  isCode,
  isCodeWithE,
  isLongId,
  looksLikeNumber,
  numberWithUnit,
  spelledNumber,
} from "./numbers";
import type { Texts } from "./texts";

export interface MarkSurvey {
  /** The decimal mark that the column's own cells prove. */
  proven?: DecimalMark;
  /** Texts such as 1,234, which are numbers with either mark. */
  ambiguous: number[];
}

export function surveyMarks(texts: Texts): MarkSurvey {
  const only = { ".": [] as number[], ",": [] as number[] };
  const ambiguous: number[] = [];
  const words: number[] = [];
  if (!texts.mayBe(looksLikeNumber)) return { ambiguous };
  const [withPoint, withComma] = [texts.numbers("."), texts.numbers(",")];
  for (const code of texts.present) {
    const point = withPoint(code);
    const comma = withComma(code);
    if (point && comma) {
      if (point.value !== comma.value) ambiguous.push(code);
    } else (point ? only["."] : comma ? only[","] : words).push(code);
  }
  const [points, commas] = [texts.rowCountOf(only["."]), texts.rowCountOf(only[","])];
  if (points + commas <= texts.rowCountOf(words)) return { ambiguous };
  return { proven: commas > points ? "," : ".", ambiguous };
}

function noticeAmbiguity(
  texts: Texts,
  { ambiguous }: MarkSurvey,
  { mark, settledBy }: FileMark,
  reading: Reading,
): void {
  const isProven = settledBy !== undefined;
  const example = texts.at(ambiguous[0]);
  // 1.234 needs no comment, unless the file shows signs of coming from a country that groups with points.
  if (mark === "." && !example.includes(",") && (isProven || reading.decided.separator !== ";")) return;
  const other = mark === "." ? "," : ".";
  const valueWith = (decimal: DecimalMark): string => String(spelledNumber(example, decimal)?.value);
  const role = example.includes(mark) ? "the decimal mark" : "a thousands mark";
  const fixes = isProven
    ? []
    : [{ label: `Read ${example} as ${valueWith(other)}`, importOptions: { decimal: other } }];
  reading.columnNotice(
    "numbers that can be read in two ways",
    texts.name,
    isProven ? "info" : "warning",
    `has numbers that can be read in two ways: ${texts.describe(ambiguous)}. The ${example.includes(",") ? "comma" : "point"} was taken as ${role}${isProven ? `, as in ${settledBy}` : ""}, so ${example} is ${valueWith(mark)}.`,
    ...fixes,
  );
}

export function noticeKeptAsText(name: string, reason: string, reading: Reading, canConvert = true): void {
  reading.columnNotice(
    "codes that were kept as text",
    name,
    "info",
    `was kept as text, because ${reason}.`,
    ...(canConvert ? [reading.typeFix("Read as numbers", name, "number")] : []),
  );
}

/** Rooms and classes such as 4E1 and 3E2. Programs write a sign or a point in a power of ten. */
function areAllShortCodes(texts: Texts): boolean {
  return texts.every((text) => /^\d+E\d+$/.test(text)) && !texts.every((text) => text.startsWith("1E"));
}

/** Whether the column is one of codes, which stay text. Beside decimals, a long number or 25E6 is just a large one. */
function holdsCodes(texts: Texts, values: Float64Array, reading: Reading): boolean {
  const isOneOfCodes = areAllShortCodes(texts) ? () => true : isCode;
  const example = texts.find(isOneOfCodes);
  if (example === undefined) return false;
  const areLarge = texts.every((text) => isLongId(text) || isCodeWithE(text) || !isOneOfCodes(text));
  if (areLarge && values.some((value) => value % 1 !== 0 && Number.isFinite(value))) return false;
  noticeKeptAsText(
    texts.name,
    /e/i.test(example)
      ? `${quoted(example)} looks more like a code than a power of ten`
      : `a number would lose ${areLarge ? "the last digits" : "the start"} of ${quoted(example)}`,
    reading,
  );
  return true;
}

/** Offers to read "12 kg", "15 kg" as numbers. */
export function hintAtUnit(texts: Texts, mark: DecimalMark, reading: Reading): void {
  const unitOf = (text = ""): string | undefined => numberWithUnit(text, mark)?.sign;
  const unit = texts.presentCount > 1 ? unitOf(texts.find(() => true)) : undefined;
  if (!unit || !texts.every((text) => unitOf(text) === unit)) return;
  reading.columnNotice(
    "numbers with a unit",
    texts.name,
    "hint",
    `was read as text, because its numbers end in ${quoted(unit)}.`,
    reading.typeFix("Read as numbers", texts.name, "number"),
  );
}

export interface FileMark {
  mark: DecimalMark;
  /** Left out when the mark is a guess. */
  settledBy?: "the other columns" | "the first table";
}

export function numberColumn(
  texts: Texts,
  survey: MarkSurvey,
  file: FileMark,
  reading: Reading,
): ReadColumn | undefined {
  const { name } = texts;
  const isChosen = reading.chosenType(name) === "number";
  if (!isChosen && !texts.mayBe(looksLikeNumber)) return undefined;
  const isUnsure = !reading.options.decimal && !survey.proven && survey.ambiguous.length > 0;
  const mark = reading.options.decimal ?? survey.proven ?? file.mark;
  const values = texts.blankValues();
  const misfits: number[] = [];
  const signs = new Set<string>();
  let thousands: string | undefined;
  let respelled: number | undefined;
  const numberOf = texts.numbers(mark);
  for (const code of texts.present) {
    const number = numberOf(code) ?? (isChosen ? numberWithUnit(texts.at(code), mark) : undefined);
    if (!number) {
      misfits.push(code);
      continue;
    }
    values[code] = number.value;
    thousands ??= number.thousands;
    if (number.sign) signs.add(number.sign);
    if (number.respelled) respelled ??= code;
  }
  if (!isChosen && misfits.length === 0 && holdsCodes(texts, values, reading)) return undefined;
  if (!isChosen && misfits.length === 0 && signs.size > 1) {
    reading.columnNotice(
      "mixed units",
      name,
      "warning",
      `mixes ${quotedList([...signs])}, so it was read as text.`,
      reading.typeFix("Read as numbers without the signs", name, "number"),
    );
    return undefined;
  }
  if (!texts.admit("number", misfits, reading)) return undefined;

  if (isUnsure) noticeAmbiguity(texts, survey, file, reading);
  const exampleOf = (code: number): string =>
    `${quoted(texts.at(code))} is ${formatNumber(values[code], 15).replaceAll(",", "")}`;
  if (signs.size > 0) {
    const [sign] = signs;
    const example = texts.present.find(
      (code) => texts.at(code).includes(sign) && !Number.isNaN(values[code]),
    );
    reading.columnNotice(
      "signs that were removed",
      name,
      "info",
      `was read without ${quotedList([...signs])}: ${exampleOf(example ?? texts.present[0])}.`,
    );
  }
  if (respelled !== undefined) {
    reading.quirk("number-spellings");
    if (/\(|\d.*-$/.test(texts.at(respelled)))
      reading.columnNotice(
        "accountants' negatives",
        name,
        "info",
        `has negative numbers in accounting format: ${exampleOf(respelled)}.`,
      );
  }
  if (thousands) reading.decided.thousands ??= thousands;
  return {
    column: { type: "number", name, values: texts.spread(values) },
    details: {
      ...(mark === "," || thousands ? { decimal: mark } : {}),
      ...(thousands ? { thousands } : {}),
      ...(signs.size > 0 ? { signs: [...signs] } : {}),
    },
  };
}
