const FORMULA = /^'*(?:\s*[=@]|\s*[+-].|[\t\r])/s;
const SIGNED_NUMBER = /^[+-]\d+(?:\.\d+)?$/;

/**
 * Puts an apostrophe before text that a spreadsheet would run. Text that has such apostrophes gets one more.
 * https://owasp.org/www-community/attacks/CSV_Injection
 */
export function guardFormula(text: string): string {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

/** Undoes `guardFormula`, and the `="007"` that keeps a spreadsheet from dropping zeros. */
export function unguardFormula(text: string): string {
  if (text[0] === "=") return /^="([^"]*)"$/.exec(text)?.[1] ?? text;
  return text[0] === "'" && guardFormula(text.slice(1)) === text ? text.slice(1) : text;
}
