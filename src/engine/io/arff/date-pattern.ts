import { isoDate, spelledDate } from "../cells/dates";

const FIELDS: Record<string, string> = {
  M: String.raw`\p{L}+`,
  E: String.raw`\p{L}+`,
  a: "[AaPp][Mm]",
  z: String.raw`\S+`,
  Z: String.raw`\S+`,
  X: String.raw`\S+`,
};

/** Reads dates by a pattern of Java's `SimpleDateFormat`, as milliseconds in UTC. Fields that it lacks are those of 1970-01-01. */
export function dateReader(pattern: string | undefined): (text: string) => number | undefined {
  if (pattern === undefined) return (text) => isoDate(text)?.value;
  const letters: string[] = [];
  const source = pattern.replace(
    /'([^']*)'|([a-zA-Z])\2*(?=([a-zA-Z])?)|[^]/g,
    (token, literal?: string, letter?: string, next?: string) => {
      if (!letter) return (literal ?? token).replace(/[$()*+./?[\\\]^{|}]/g, "\\$&");
      letters.push(letter);
      const isNumber = !FIELDS[letter] || (letter === "M" && token.length < 3);
      // Only its width ends a number that another field follows directly, as in yyyyMMdd.
      return `(${isNumber ? (next && !FIELDS[next]?.startsWith("\\S") ? `\\d{${token.length}}` : "\\d+") : FIELDS[letter]})`;
    },
  );
  if (letters.some((letter) => !"yMdHhmsSEazZX".includes(letter))) return () => undefined;
  const expression = new RegExp(`^${source}$`, "u");
  return (text) => {
    const match = expression.exec(text);
    if (!match) return undefined;
    const fields = Object.fromEntries(letters.map((letter, at) => [letter, match[at + 1]]));
    const { y = "1970", M = "1", d = "1", h = "0", H = h, m = "0", s = "0", S = "0", a = "" } = fields;
    const time = `${H}:${m.padStart(2, "0")}:${s.padStart(2, "0")}.${S.padStart(3, "0")}${a}`;
    const zone = fields.z ?? fields.Z ?? fields.X;
    return spelledDate(`${d}/${M}/${y} ${time}${zone ? ` ${zone}` : ""}`, "dmy")?.value;
  };
}
