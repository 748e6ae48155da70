import type { Notice } from "../../problems";
import type { TextColumn } from "../../table/column";
import { columnsOfType, type Table } from "../../table/table";
import { type TextList, Utf8Texts } from "../../table/text-list";
import { quotedList } from "../../wording";
import { isCode } from "../cells/numbers";
import { kindOf } from "../grid/rows";
import { holdsFormula } from "./delimited-fields";

const TEXTS_A_SLICE = 1024;

/** Makes strings only up to the first that passes, and keeps none. */
function someText(texts: TextList, test: (text: string) => boolean): boolean {
  for (let start = 0; start < texts.length; start += TEXTS_A_SLICE)
    if (texts.slice(start, start + TEXTS_A_SLICE).some((text) => test(text))) return true;
  return false;
}

function hasEmptyText(texts: TextList): boolean {
  if (!(texts instanceof Utf8Texts)) return someText(texts, (text) => text === "");
  const { offsets } = texts;
  for (let code = 0; code < texts.length; code++) if (offsets[code] === offsets[code + 1]) return true;
  return false;
}

/** What delimited text does not keep. */
export function noticesFor(table: Table, isForExcel: boolean): Notice[] {
  const notices: Notice[] = [];
  const report = (test: (column: TextColumn) => boolean, message: (names: string) => string): void => {
    const names = columnsOfType(table, "text")
      .filter(test)
      .map((column) => column.name);
    if (names.length > 0) notices.push({ level: "info", message: message(quotedList(names)) });
  };
  report(
    ({ dictionary }) => holdsFormula(dictionary),
    (names) =>
      `Text in ${names} that a spreadsheet would run as a formula starts with an apostrophe. Scalebook removes it when it reads the file.`,
  );
  report(
    ({ dictionary }) =>
      hasEmptyText(dictionary) ||
      (dictionary.length > 0 && !someText(dictionary, (text) => kindOf(text) === "word" || isCode(text))),
    (names) =>
      `This format has no types, so text in ${names} that is empty or looks like numbers, dates or booleans will not read back as text. Parquet keeps every type.`,
  );
  if (isForExcel) {
    report(
      ({ dictionary }) => someText(dictionary, isCode),
      (names) =>
        `Excel drops leading zeros and long digits from the codes in ${names}. An .xlsx file keeps them.`,
    );
  }
  return notices;
}
