import { nameKey } from "../first-table";
import type { Body } from "./body";
import { extentOf, type GridRow, isRule, kindOf } from "./rows";

const MOST_LABEL_ROWS = 4;
const SYMBOL = String.raw`(?:[kMGcmµμunpdh]?(?:m|g|s|l|L|V|A|W|Wh|Hz|Pa|N|J|mol|bar|cal|Ω|Ohm)|h|hrs?|min|sec|K|[dD]eg\w*|years?|yrs?|days?|units?|pp[mbt]|[rb]pm|lbs?|ft|in|mph|mmHg|psi|dB|lux|rad|USD|EUR|GBP)(?:[²³]|\^?-?[123])?`;
const UNIT = new RegExp(
  String.raw`^(?:[%‰°$€£].{0,3}|${SYMBOL}(?:[ .*·]${SYMBOL})*|[\p{L}1%]{1,6}/(?:\d*${SYMBOL})(?:/\S+)?|${SYMBOL}/\S+|(?:yy|dd|mm|hh)[ymdhs:/. -]+)$`,
  "u",
);
/** A type, or how a logger summed up its readings. */
const TYPE =
  /^(?:continuous|discrete|string|str|text|time|date(?:time)?|numeric|number|int(?:eger)?|float|double|bool(?:ean)?|avg|max|min|smp|std|tot)\d*$/i;
/** What stands in for a measurement: a limit such as <0.01, a flag for a withheld value, or a remark. */
const PLACEHOLDER =
  /^(?:[<>≤≥~]=? ?(?:[-+$.]?\d.*|lo[dqr]|m?dl)|\((?:[DXZ]|NA)\)|\[(?:[cxz]|low)\]|\*+|xx+|n\.?d\.?|bdl|blq|lo[dq]|tntc|tbd|trace|unknown|absent|pending|withheld|suppressed|error|not \w+|no data)$/i;
const DASH = /^[[(]?[-–—]+[\])]?$/;

function unbracketed(cell: string): string {
  return /^[([](.*)[)\]]$/.exec(cell)?.[1] ?? cell;
}

export function isUnit(cell: string): boolean {
  return UNIT.test(unbracketed(cell)) || TYPE.test(cell);
}

/** Whether a row with words where numbers belong is a row of data all the same. */
export function resemblesData(row: GridRow, body: Body): boolean {
  return row.cells.some((cell, at) => {
    if (kindOf(cell) !== "word") return false;
    return body.hasCellLike(row, at) || (body.isTypedAt(at) && PLACEHOLDER.test(cell));
  });
}

/** How many cells start as the names above them do, as "Height" below "ht". */
export function alikeCount({ cells }: GridRow, names: GridRow): number {
  return cells.filter(
    (cell, at) => cell !== "" && cell[0].toLowerCase() === names.cells[at]?.[0]?.toLowerCase(),
  ).length;
}

/** Tells "Name,Age,Height" from "Ann,refused,skipped". */
function readsAsLabels(row: GridRow, names: GridRow, body: Body): boolean {
  const { cells } = row;
  const phrases = cells.filter((cell) => /\S \S+ \S/.test(cell)).length;
  const labelsText = (cell: string, at: number): boolean =>
    body.kinds[at] === "word" &&
    (/\b(?:name|id|label|code|number|description)$/i.test(cell) ||
      (/^[VQX]\d+$/i.test(names.cells[at] ?? "") && at === 0));
  return Math.max(phrases, alikeCount(row, names)) * 2 >= cells.length || cells.some(labelsText);
}

/** Units, types or longer labels of the columns in `names`. */
function describesColumns(row: GridRow, names: GridRow, body: Body): boolean {
  const { values, words } = body.fit(row);
  const isAllDashes = body.kinds.includes("word") && row.cells.every((cell) => DASH.test(cell));
  if (isAllDashes && !isRule(row.cells)) return true;
  if (values > 0 || words === 0 || isRule(row.cells) || resemblesData(row, body)) return false;
  const typed = row.cells.filter((cell, at) => body.isTypedAt(at) && kindOf(cell) === "word");
  const others = row.cells.filter((_, at) => body.kinds[at] === "word");
  const repeatsName = (cell: string, at: number): boolean =>
    cell !== "" && nameKey(cell) === nameKey(names.cells[at] ?? "");
  // A row of data has a name or a category of its own, where a row of units has a blank or a dash.
  const isAnonymous = others.every((cell) => cell === "" || DASH.test(cell) || unbracketed(cell) !== cell);
  // Beside a name, (S) or (L) is a flag for a withheld value.
  const units = typed.filter((cell) => isUnit(cell) && (isAnonymous || !/^\([A-Z]\)$/.test(cell)));
  if (units.length * 2 >= words || row.cells.some(repeatsName)) return true;
  const bracketed = typed.filter((cell) => unbracketed(cell) !== cell);
  if (isAnonymous) {
    const hasDash = (others.length > 0 ? others : row.cells.slice(0, 1)).some((cell) => DASH.test(cell));
    return words >= 3 || bracketed.length * 2 >= words || hasDash;
  }
  if (bracketed.filter((cell) => cell.length > 4).length * 2 >= words) return true;
  if (typed.some((cell) => /\w \w.*\?$/.test(cell))) return true;
  return words >= 3 && new Set(typed).size * 2 > words && readsAsLabels(row, names, body);
}

/** Qualtrics puts the question below each name, and its own id below that. */
function qualtricsRows(below: GridRow[]): number {
  return (
    below.slice(0, 2).findIndex(({ cells }) => cells.every((cell) => /^\{["']ImportId["']/.test(cell))) + 1
  );
}

/** SurveyMonkey puts the kind of answer, or each option, below the question. No respondent lacks an id. */
function surveyMonkeyRows(names: GridRow, [row]: GridRow[], body: Body): number {
  if (row.cells[0] !== "" || names.cells[0] === "") return 0;
  const hasKinds = row.cells.some(
    (cell, at) => /^(?:Open-Ended )?Response$/.test(cell) && !body.hasCellLike(row, at),
  );
  const unnamed = [...row.cells.keys()].filter((at) => at < extentOf(row.cells) && !names.cells[at]);
  const namesOptions =
    body.kinds[0] === "number" &&
    /id$/i.test(names.cells[0]) &&
    unnamed.length > 0 &&
    unnamed.every((at) => row.cells[at]);
  return Number(hasKinds || (namesOptions && body.fit(row).values === 0));
}

/** Orange puts a type or a list of values below each name, and below that a role, in a row that may be blank. */
function orangeRows([types, roles]: GridRow[], body: Body): number {
  const isType = (cell: string): boolean =>
    /^(?:[cdst]|continuous|discrete|string|text|time|numeric|basket)$/.test(cell);
  if (!roles || !types.cells.every((cell) => cell === "" || isType(cell) || cell.includes(" "))) return 0;
  const hasTypes = types.cells.filter(isType).length * 2 >= types.cells.length;
  // Single letters above other words may be data.
  const areClear = types.cells.some(
    (cell, at) => isType(cell) && (body.isTypedAt(at) || /^(?:continuous|discrete)$/.test(cell)),
  );
  if (roles.line === types.line + 2) return Number(hasTypes && areClear);
  const words = roles.cells.flatMap((cell) => cell.split(/(?<!\\) /)).filter(Boolean);
  if (!words.every((word) => /^(?:[cmiw]|class|meta|ignore|weight|\S+=.*)$/.test(word))) return 0;
  const isSpelledOut = words.some((word) => /^(?:class|meta|ignore)$/.test(word));
  return isSpelledOut || (hasTypes && (roles.cells.includes("") || roles.cells.length < types.cells.length))
    ? 2
    : 0;
}

/** How many rows below the first are labels in the layout of a known program. They need no column of numbers. */
export function knownLabelRows([names, ...below]: GridRow[], body: Body): number {
  if (below.length === 0 || names.cells.length < 2) return 0;
  return qualtricsRows(below) || orangeRows(below, body) || surveyMonkeyRows(names, below, body);
}

/** How many rows below the first hold units, types or labels. Data must follow them. */
export function labelRows([names, ...below]: GridRow[], body: Body): number {
  const count = below.findIndex((row) => !describesColumns(row, names, body));
  if (count < 1 || count > MOST_LABEL_ROWS) return 0;
  const { values, words } = body.fit(below[count]);
  return values > 0 || words === 0 || resemblesData(below[count], body) ? count : 0;
}
