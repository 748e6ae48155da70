import type { Body } from "./body";
import { alikeCount, isUnit, resemblesData } from "./labels";
import { extentOf, type GridRow, kindOf } from "./rows";

const SETTING =
  /^(?:device|instrument|logger|sensor|model|serial|firmware|software|version|mode|rate|gain|operator|user|owner|author|subject|participant|location|site|station|project|experiment|title|file|source|created|exported|generated)(?:[ _]?(?:name|id|no\.?|number|type|by|on))?$/i;

/** Whether a comment is prose or a setting, although it splits into as many cells as the table has columns. */
export function readsAsSentence({ cells }: GridRow): boolean {
  const text = cells.join(" ").replace(/^(?:#+|%+|\/\/) ?/, "");
  const isStatement =
    /\p{Ll}{4}[.!]$|\b(?:the|this|these|is|are|was|were)\b|\b[a-z]{3,}ed (?:by|on|at|in|from|with)\b|^[\p{L} ]+(?:: | = )/iu;
  if (
    isStatement.test(text) &&
    /\s/.test(cells.length > 1 && /^\W+$/.test(cells[0]) ? text : cells[0].slice(2))
  )
    return true;
  // Between spaces each word is a cell, so only grammar tells a sentence from names.
  if (cells.some((cell) => cell.includes(" "))) return false;
  const hasGrammar =
    /\S (?:of|for|with|and|by) \S|\S \p{L}{3,} (?:from|at|on|in) (?!to|out)\S|^\p{Lu}\p{Ll}+ (?:from|in|at|on) \S/u.test(
      text,
    );
  const isSentenceCase =
    /^\p{Lu}\p{Ll}{2,}(?: \p{Ll}{3,}){2,}$|^\p{Lu}\p{Ll}+(?: \p{L}+)* (?:data|log|results|\d+)$/u.test(text);
  const namesItself =
    /^\p{L}{3,}(?: \p{L}{3,}){2,}$/u.test(text) &&
    /\b(?:data|values|readings|measurements|results)\b/i.test(text);
  // "#Time,temp,flow" is more likely names than a sentence that starts without a space.
  return /^\W+$/.test(cells[0]) ? hasGrammar || isSentenceCase || namesItself : hasGrammar;
}

/** Whether a row as wide as the table holds settings, such as "Device,X1,Site,North", and the names come later. */
export function holdsSettings([row, ...below]: GridRow[], body: Body): boolean {
  const names = below.find(
    (other) => body.isWide(other) && (body.isData(other) || body.fit(other).values === 0),
  );
  if (!names || names === below.at(-1) || body.hasNumberedHeadings(row) || resemblesData(names, body))
    return false;
  const { cells } = names;
  const { words } = body.fit(names);
  const areNames =
    cells.every((cell) => kindOf(cell) === "word" && !/^[[(]|\?$/.test(cell)) &&
    new Set(cells).size === cells.length;
  if (!areNames || words < 2 || cells.filter(isUnit).length * 2 > cells.length) return false;
  // Labels repeat or spell out the names above them.
  if (alikeCount(names, row) * 2 > cells.length || cells.some((cell, at) => cell === row.cells[at]))
    return false;
  const hasValues = row.cells.some((cell) => /:$|\S ?= ?\S|\p{L}: \S/u.test(cell) || kindOf(cell) === "date");
  const numbers = row.cells.filter((cell) => kindOf(cell) === "number").length;
  if (hasValues || (numbers > 0 && numbers * 2 <= row.cells.length)) return true;
  const [key, value = "", secondKey = ""] = row.cells;
  if (SETTING.test(key) && (SETTING.test(secondKey) || (words >= 3 && /\d/.test(value)))) return true;
  // With a column of words, the lower row could be data.
  if (words < cells.length) return false;
  const areShort = cells.every((cell) => /^\S+(?: [[(].*[\])])?$/.test(cell));
  if (SETTING.test(key) && areShort) return true;
  // Failing all that, the nearer row names the columns, unless the upper one has short codes for it to explain.
  const areCodes =
    row.cells.filter((cell) => /^\p{L}{1,3}$|^\p{L}{1,3}[\d_.]+$|_/u.test(cell)).length * 2 >=
    row.cells.length;
  const arePairs = extentOf(row.cells) % 2 === 0 && areShort;
  return words >= 3 && arePairs && !areCodes && cells.filter(isUnit).length < 2;
}
