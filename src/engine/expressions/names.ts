import { reservedWord } from "./grammar/keywords";

/** A column's name as a formula spells it. */
export function writtenName(name: string): string {
  const isPlain = /^[A-Za-z_]\w*$/.test(name) && reservedWord(name) < 0;
  return isPlain ? name : `\`${name.replaceAll("`", "``")}\``;
}

/** Levenshtein (1966), by code points. */
export function editDistance(first: string, second: string): number {
  const letters = Array.from(second);
  let above = Array.from({ length: letters.length + 1 }, (_, at) => at);
  for (const letter of first) {
    const row = [above[0] + 1];
    letters.forEach((other, at) =>
      row.push(Math.min(above[at + 1] + 1, row[at] + 1, above[at] + Number(letter !== other))),
    );
    above = row;
  }
  return above.at(-1)!;
}

/** The name that was probably meant, if any is close. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  const wanted = typed.toLowerCase().slice(0, 100);
  let [nearest, least]: [string | undefined, number] = [
    undefined,
    Math.max(wanted.length > 2 ? 2 : 1, wanted.length / 3) + 0.5,
  ];
  for (const name of names) {
    const known = name.toLowerCase().slice(0, 100);
    const edits = editDistance(wanted, known);
    const distance = wanted.length > 2 && known.startsWith(wanted) ? Math.min(edits, 1.5) : edits;
    if (distance < least && distance < wanted.length) [nearest, least] = [name, distance];
  }
  return nearest;
}
