import type { DecimalMark } from "./numbers";
import type { Texts } from "./texts";

/** Cells that would be numbers with a decimal comma, but may well be something else. */
export interface Lookalike {
  what: "IP addresses" | "lists of choices" | "codes";
  /** "likely" gives way to a column that proves the decimal comma. "possible" needs one that proves the point. */
  strength: "certain" | "likely" | "possible";
}

const MOST_CHOICES = 30;
const CHOICES = /^(?:0|[1-9]\d?(?:, ?[1-9]\d?)*)$/;

function isAddress(text: string): boolean {
  // An amount such as 1.200.000.000 is round, where an address seldom ends in a padded zero.
  return (
    /^\d{1,3}(?:\.\d{1,3}){3}$/.test(text) &&
    !text.endsWith(".000") &&
    text.split(".").every((part) => Number(part) < 256)
  );
}

/**
 * A survey writes the ticked answers of one question as "1,3". Three items, or "2,10" beside "1,3", prove it.
 * Rising pairs among single answers only suggest it, so the other columns' decimal marks may overrule that.
 */
function asChoices(texts: Texts, isCommaSeparated: boolean): Lookalike | undefined {
  if (!texts.every((text) => CHOICES.test(text))) return undefined;
  const all = texts.present.map((code) => texts.at(code).split(",").map(Number));
  const lists = all.filter((choices) => choices.length > 1);
  if (lists.length === 0 || lists.some((choices) => new Set(choices).size < choices.length)) return undefined;
  const what = "lists of choices";
  if (lists.some((choices) => choices.length > 2)) return { what, strength: "certain" };
  const areInOrder = lists.every(([first, second]) => first < second && second <= MOST_CHOICES);
  // A program that writes the decimal 2,10 also writes 1,30, not 1,3.
  const isUneven = lists.some(([, second]) => second % 10 === 0) && lists.some(([, second]) => second < 10);
  if (areInOrder && isUneven) return { what, strength: "certain" };
  const areHalves = lists.every(([, second]) => second === 5 || second === 25);
  const hasSingles = lists.length < all.length;
  const reusesChoices =
    areInOrder && lists.length >= 4 && lists.some(([first]) => lists.some(([, second]) => first === second));
  const hasSigns = isCommaSeparated ? hasSingles || reusesChoices : hasSingles && lists.length >= 4;
  if (areInOrder && !areHalves && hasSigns) return { what, strength: "likely" };
  return isCommaSeparated || (areInOrder && hasSingles && !areHalves)
    ? { what, strength: "possible" }
    : undefined;
}

export function lookalikeOf(texts: Texts, separator: string | undefined): Lookalike | undefined {
  if (texts.presentCount === 0) return undefined;
  if (texts.every(isAddress)) return { what: "IP addresses", strength: "certain" };
  if (separator === "," && texts.every((text) => /^\d{1,3}(?:\.\d{3}){2,}$/.test(text)))
    return { what: "codes", strength: "possible" };
  return asChoices(texts, separator === ",");
}

/** `proven` are the decimal marks that columns free of such doubt prove. */
export function staysText({ strength }: Lookalike, proven: (DecimalMark | undefined)[]): boolean {
  if (strength === "certain") return true;
  return !proven.includes(",") && (strength === "likely" || proven.includes("."));
}
