const wholeNumbers = new Intl.NumberFormat("en-US");
const formatsByDigits = new Map<number, Intl.NumberFormat>();

/** "1 row", "1,000,000 rows". */
export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${wholeNumbers.format(count)} ${count === 1 ? one : many}`;
}

/** A number for people to read: about `digits` significant digits, and never fewer than its whole part. */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isNaN(value)) return "missing";
  if (value === 0) return "0";
  if (value < 0) return `−${formatNumber(-value, digits)}`;
  if (value === Infinity) return "∞";
  if (value >= 1e15 || value < 1e-4) {
    return value
      .toExponential(digits - 1)
      .replace(/\.?0*e\+?/, "e")
      .replace("-", "−");
  }
  const decimals = Math.min(20, Math.max(0, digits - 1 - Math.floor(Math.log10(value))));
  let format = formatsByDigits.get(decimals);
  if (!format) {
    format = new Intl.NumberFormat("en-US", { maximumFractionDigits: decimals });
    formatsByDigits.set(decimals, format);
  }
  return format.format(value);
}

/** A number inside a written sum, where a negative one needs brackets. */
export function operand(value: number, digits = 4): string {
  return value < 0 ? `(${formatNumber(value, digits)})` : formatNumber(value, digits);
}

export function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** Names cut to `most` characters and still told apart: a start that the long ones share goes first, then the middle. */
export function shortLabels(names: readonly string[], most: number): string[] {
  const long = [...new Set(names.filter((name) => name.length > most))].sort();
  let shared = 0;
  while (long.length > 1 && long[0][shared] === long.at(-1)![shared]) shared++;
  const cut = long.length > 1 ? long[0].slice(0, shared).search(/[\p{L}\p{N}]*$/u) : 0;
  return names.map((name) => {
    if (name.length <= most) return name;
    const rest = Array.from(cut > 4 ? `…${name.slice(cut)}` : name);
    // Room that is left over goes to the start, which says what the names are about.
    if (rest.length < most) rest.unshift(...Array.from(name).slice(0, most - rest.length));
    const tail = Math.floor(most * 0.4);
    return (rest.length <= most ? rest : [...rest.slice(0, most - tail - 1), "…", ...rest.slice(-tail)]).join(
      "",
    );
  });
}

export function quoted(text: string): string {
  return `“${shorten(text, 80)}”`;
}

/** "a", "a and b", "a, b, c and 4 more". `total` is for callers that hold only the first items. */
export function listOf(items: readonly string[], most = 5, total = items.length): string {
  const shown = items.slice(0, most);
  if (total > shown.length)
    return `${shown.join(", ")} and ${wholeNumbers.format(total - shown.length)} more`;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

export function quotedList(names: readonly string[], most = 5): string {
  return listOf(names.slice(0, most).map(quoted), most, names.length);
}

/** ISO 8601 in UTC; midnight is left out unless `withTime`. */
export function formatDate(milliseconds: number, withTime: boolean): string {
  const iso = new Date(milliseconds).toISOString();
  return withTime ? iso.replace(".000Z", "Z") : iso.slice(0, iso.indexOf("T"));
}

/** A share as a whole percentage that reads 0% or 100% only when it is exactly that. */
export function formatShare(share: number): string {
  const percent = Math.round(100 * share);
  if (percent === 0 && share > 0) return "<1%";
  return percent === 100 && share < 1 ? ">99%" : `${percent}%`;
}

/** With exactly this many decimals, and no sign on a value that rounds to 0. */
export function formatFixed(value: number, decimals: number): string {
  return (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace("-", "−");
}
