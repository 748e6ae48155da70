import { figureAt } from "../../engine/notebook/figures";

/** From a dollar sign to the next one that is not escaped. */
const SPAN = /\$((?:[^$\\]|\\[^])+)\$/y;
const COMMAND = /\\[a-z]|\^|_\{/i;
const RELATION = /[=<>≤≥≈]/;
const AMOUNT = /^\s*[-−]?\.?\d/;
const UNFINISHED = /[-+*/=,.;:(|–—<>&]\s*$/;
const PROSE = /\p{L}{2}[,.;:]?\s+\p{L}{2}|\b(and|or|to|per|for|the|in|of|at|is|vs|not|each)\b/iu;

/**
 * Pandoc's rule comes first: no space just inside the dollar signs, and no digit just after them
 * (https://pandoc.org/MANUAL.html, tex_math_dollars). Notes from before that rule have formulas that
 * break it, such as `$ x^2 $`, so what breaks it is still a formula unless it reads as money or as words.
 */
function isFormula(before: string, tex: string, after: string): boolean {
  const hasCommand = COMMAND.test(tex);
  if (!tex.trim() || /^[),.;]\s/.test(tex) || (/\d$/.test(before) && !hasCommand && !/^\p{L}/u.test(tex)))
    return false;
  const isAmount = AMOUNT.test(tex);
  // As in “US$5 or 5$”, where one sign stands before its amount and the other after.
  if (isAmount && !hasCommand && /^\d[\d.,]*\s+\p{L}{2,}\b[^=<>]*\s[\d.,]*\d$/u.test(tex)) return false;
  if (!/^\s|\s$/.test(tex) && !/^\d/.test(after)) return !(isAmount && /[(*]$/.test(tex) && !hasCommand);
  if (isAmount && !hasCommand && (/^[\p{L}\d\\]/u.test(after) || UNFINISHED.test(tex))) return false;
  if (/^\s[^]*\s$/.test(tex) && (hasCommand || RELATION.test(tex))) return true;
  const bare = tex.replace(/\\[a-z]+(\{[^{}]*\})?|\{[^{}]*\}/gi, "1");
  const isBetweenAmounts = (isAmount && AMOUNT.test(after)) || (/\d ?$/.test(before) && /\d ?$/.test(tex));
  if (isBetweenAmounts && !hasCommand) return false;
  return !PROSE.test(bare) && !(isAmount && /\d\s+\p{L}{3}/u.test(tex));
}

/** The formula that starts at this single dollar sign, with both its signs, if one does. */
export function formulaAt(text: string, offset: number): string | undefined {
  if (figureAt(text, offset + 1)) return undefined;
  SPAN.lastIndex = offset;
  const [whole, tex] = SPAN.exec(text) ?? [];
  if (!whole) return undefined;
  const end = offset + whole.length;
  return isFormula(text.slice(Math.max(0, offset - 2), offset), tex, text.slice(end, end + 3))
    ? whole
    : undefined;
}
