import type { TextColumn } from "../../table/column";
import { Dictionary } from "../../table/text";
import { quoted, quotedList } from "../../wording";
import type { ReadColumn, Reading } from "../reading";
import { type Conventions, settleConventions, type Surveyed } from "./conventions";
import { dateColumn, surveyOrder } from "./date-column";
import { unguardFormula } from "./formulas";
import { listColumn, parseList } from "./lists";
import { type Lookalike, lookalikeOf, staysText } from "./lookalikes";
import { isMissingMarker } from "./missing";
import { hintAtUnit, noticeKeptAsText, numberColumn, surveyMarks } from "./number-column";
import { type DecimalMark, looksLikeNumber } from "./numbers";
import { Texts } from "./texts";
import { allTexts, textsStartingWith } from "../../table/text-list";

export function looksLikeBoolean(text: string): boolean {
  return /^(?:true|false)$/i.test(text);
}

function booleanColumn(texts: Texts, reading: Reading): ReadColumn | undefined {
  const isChosen = reading.chosenType(texts.name) === "boolean";
  if (!isChosen && !texts.mayBe(looksLikeBoolean)) return undefined;
  const [yes, no] = isChosen ? [/^(?:true|t|yes|y|1)$/i, /^(?:false|f|no|n|0)$/i] : [/^true$/i, /^false$/i];
  const values = texts.blankValues();
  for (const code of texts.present)
    values[code] = yes.test(texts.at(code)) ? 1 : no.test(texts.at(code)) ? 0 : NaN;
  const misfits = texts.present.filter((code) => Number.isNaN(values[code]));
  if (!texts.admit("boolean", misfits, reading)) return undefined;
  const { codes } = texts.column;
  const flags = new Int8Array(codes.length);
  for (let row = 0; row < codes.length; row++)
    flags[row] = codes[row] >= 0 && values[codes[row]] >= 0 ? values[codes[row]] : -1;
  return { column: { type: "boolean", name: texts.name, values: flags } };
}

function listsInCells(texts: Texts, reading: Reading): ReadColumn | undefined {
  if (texts.presentCount > 0 && !texts.mayBe((text) => parseList(text) !== undefined)) return undefined;
  const lists = new Map<number, unknown>();
  for (const code of texts.present) {
    const list = parseList(texts.at(code));
    if (list === undefined) return undefined;
    lists.set(code, list);
  }
  const column = listColumn(
    texts.name,
    Array.from(texts.column.codes, (code) => lists.get(code) ?? null),
    reading,
  );
  if (!column) return undefined;
  reading.quirk("lists-in-cells");
  reading.sawMissing(texts.name, texts.missingSpellings);
  return { column };
}

/** The column with each text replaced, or made missing by `null`. */
function rewritten(column: TextColumn, rewrite: (text: string) => string | null): TextColumn {
  const dictionary = new Dictionary();
  const newCodes = allTexts(column.dictionary)
    .map(rewrite)
    .map((text) => (text === null ? -1 : dictionary.codeOf(text)));
  return { ...column, dictionary: dictionary.texts, codes: column.codes.map((code) => newCodes[code] ?? -1) };
}

function withoutChosenMissing(column: TextColumn, reading: Reading): TextColumn {
  const { missing } = reading.options;
  if (!missing) return column;
  const found = textsStartingWith(column.dictionary, missing.map((text) => text.charAt(0)).join("")).filter(
    (text) => missing.includes(text),
  );
  reading.sawMissing(column.name, found);
  return found.length > 0 ? rewritten(column, (text) => (missing.includes(text) ? null : text)) : column;
}

function plainText(column: TextColumn, reading: Reading): ReadColumn {
  const isDelimited = reading.decided.separator !== undefined;
  const example = isDelimited
    ? textsStartingWith(column.dictionary, "='").find((text) => unguardFormula(text) !== text)
    : undefined;
  if (example === undefined) return { column };
  reading.quirk("guarded-formulas");
  reading.columnNotice(
    "text that was guarded for spreadsheets",
    column.name,
    "info",
    `has text that was guarded for spreadsheets: ${quoted(example)} was read as ${quoted(unguardFormula(example))}.`,
  );
  return { column: rewritten(column, unguardFormula) };
}

function typedColumn(
  { texts, marks, orders }: Surveyed,
  file: Conventions,
  reading: Reading,
): ReadColumn | undefined {
  const asNumbers = (): ReadColumn | undefined => numberColumn(texts, marks, file.mark, reading);
  const asDates = (): ReadColumn | undefined =>
    dateColumn(texts, orders, file.order, file.isOrderInherited, reading);
  const chosen = reading.chosenType(texts.name);
  if (chosen === "text") return undefined;
  if (chosen === "number") return asNumbers();
  if (chosen === "date") return asDates();
  if (chosen === "boolean") return booleanColumn(texts, reading);
  if (chosen) {
    const lists = listsInCells(texts, reading);
    if (!lists)
      reading.columnNotice(
        "cells that are not lists",
        texts.name,
        "warning",
        `was read as text, because not all its cells are lists such as [1, 2] or ["a", "b"].`,
      );
    return lists;
  }
  if (texts.presentCount === 0) {
    if (!texts.missingSpellings.every((text) => isMissingMarker(text) || text.startsWith(":")))
      return undefined;
    reading.sawMissing(texts.name, texts.missingSpellings);
    return { column: { type: "number", name: texts.name, values: texts.spread(texts.blankValues()) } };
  }
  const typed = asNumbers() ?? asDates() ?? booleanColumn(texts, reading) ?? listsInCells(texts, reading);
  if (!typed) hintAtUnit(texts, file.mark.mark, reading);
  return typed;
}

/** Finds the columns that only look like numbers, and leaves them out of deciding the file's decimal mark. */
function setAsideLookalikes(
  surveyed: Surveyed[],
  otherMarks: (DecimalMark | undefined)[],
  reading: Reading,
): Map<Texts, Lookalike> {
  const doubts = new Map<Texts, Lookalike>();
  for (const { texts, marks } of surveyed) {
    const chosen = reading.chosenType(texts.name);
    if (marks.proven !== "," || chosen === "number") continue;
    const lookalike = lookalikeOf(texts, reading.decided.separator);
    const isChosenAsDecimals = reading.options.decimal === "," && lookalike?.what !== "IP addresses";
    if (lookalike && !isChosenAsDecimals)
      doubts.set(texts, chosen === "text" ? { ...lookalike, strength: "certain" } : lookalike);
  }
  const proven = [
    ...otherMarks,
    ...surveyed.map(({ texts, marks }) => (doubts.has(texts) ? undefined : marks.proven)),
  ];
  for (const column of surveyed) {
    const doubt = doubts.get(column.texts);
    if (doubt && staysText(doubt, proven)) column.marks = { ambiguous: [] };
    else doubts.delete(column.texts);
  }
  return doubts;
}

function noticeLookalike(texts: Texts, { what }: Lookalike, reading: Reading): void {
  const example = texts.find((text) => /[.,]/.test(text)) ?? "";
  noticeKeptAsText(
    texts.name,
    `it seems to hold ${what}, such as ${quoted(example)}`,
    reading,
    texts.every(looksLikeNumber),
  );
}

/** "NA" is also Namibia, so in a text column it stays text until the user says otherwise. */
function noticeMarkersInText(columns: Texts[], reading: Reading): void {
  const marked = columns.filter((texts) => texts.missingSpellings.some(isMissingMarker));
  if (marked.length === 0) return;
  const markers = [...new Set(marked.flatMap((texts) => texts.missingSpellings.filter(isMissingMarker)))];
  reading.notice(
    "info",
    `Kept ${quotedList(markers)} as text in ${quotedList(marked.map((texts) => texts.name))}, where it may be a real value.`,
    {
      label: `Read ${quotedList(markers)} as missing`,
      importOptions: { missing: [...(reading.options.missing ?? []), ...markers] },
    },
  );
}

export interface Inferred {
  columns: ReadColumn[];
  /** For each column, the decimal mark that its cells prove. */
  provenMarks: (DecimalMark | undefined)[];
}

/**
 * Gives each column of texts the type that all its cells fit. The columns settle each other's doubts
 * about 1,234 and 03/04/2025; `otherMarks` are the decimal marks of columns that were read already.
 */
export async function inferColumns(
  columns: TextColumn[],
  reading: Reading,
  otherMarks: (DecimalMark | undefined)[] = [],
): Promise<Inferred> {
  const surveyed: Surveyed[] = [];
  for (const column of columns) {
    const texts = new Texts(withoutChosenMissing(column, reading));
    surveyed.push({ texts, marks: surveyMarks(texts), orders: surveyOrder(texts) });
    if (texts.presentCount > 1000) await reading.task.checkpoint(1);
  }
  const lookalikes = setAsideLookalikes(surveyed, otherMarks, reading);
  const provenMarks = surveyed.map(({ marks }) => marks.proven);
  const conventionsOf = settleConventions(surveyed, otherMarks, reading);

  const read: ReadColumn[] = [];
  const keptAsText: Texts[] = [];
  for (const column of surveyed) {
    const { texts } = column;
    const lookalike = reading.chosenType(texts.name) ? undefined : lookalikes.get(texts);
    if (lookalike) noticeLookalike(texts, lookalike, reading);
    const typed = lookalike ? undefined : typedColumn(column, conventionsOf(texts.name), reading);
    if (!typed) keptAsText.push(texts);
    read.push(typed ?? plainText(texts.column, reading));
    if (texts.presentCount > 1000) await reading.task.checkpoint(1);
  }
  noticeMarkersInText(keptAsText, reading);
  return { columns: read, provenMarks };
}
