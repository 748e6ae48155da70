/** What happens to one value, in SQL. Null stays null. */
export type Curve = (value: string) => string;

/** One curve for all features, or one for each. */
export type Curves = Curve | readonly Curve[];

export const THIS = "__THIS__";

/** Spark replaces `${…}` and `__THIS__` anywhere in a statement, even between quotes. */
const SUBSTITUTED = /\$(?=\{)|_(?=_THIS__)|[\p{Cc}\p{Zl}\p{Zp}]/gu;

export function fitsInBackticks(name: string): boolean {
  return name !== "" && name.search(SUBSTITUTED) < 0;
}

export function backticked(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

export function sqlText(text: string): string {
  const escaped = text
    .replaceAll(/['\\]/g, "\\$&")
    .replace(SUBSTITUTED, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `'${escaped}'`;
}

/** Without the D, Spark would read a decimal. */
export function sqlDouble(value: number): string {
  return Number.isFinite(value) ? `${value}D` : `double('${value}')`;
}

export function sqlArray(items: readonly string[]): string {
  const lines = [""];
  for (const item of items) {
    if (lines.at(-1)!.length + item.length > 80 && lines.at(-1)) lines.push("");
    lines[lines.length - 1] += `${item}, `;
  }
  return `array(${lines
    .map((line) => line.trimEnd())
    .join("\n    ")
    .slice(0, -1)})`;
}

/** `body` with `name` standing for `value`, which is worked out once. `body` must name no column. */
export function withValue(name: string, value: string, body: string): string {
  return `transform(array(${value}), ${name} ->\n    ${body})[0]`;
}

export function plus(sum: string, term: number): string {
  return term === 0 ? sum : `(${sum} ${term < 0 ? "-" : "+"} ${sqlDouble(Math.abs(term))})`;
}

export function times(product: string, factor: number): string {
  return factor === 1 ? product : `${product} * ${sqlDouble(factor)}`;
}

export function over(product: string, divisor: number): string {
  return divisor === 1 ? product : `${product} / ${sqlDouble(divisor)}`;
}

export function select(items: readonly string[], from: string = THIS): string {
  const flat = `SELECT ${items.join(", ")} FROM ${from}`;
  return flat.length <= 70 ? flat : `SELECT ${items.join(",\n  ")}\nFROM ${from}`;
}
