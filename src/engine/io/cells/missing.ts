/** What programs write for a missing value. */
const MARKERS = new Set(["na", "n/a", "nan", "null", "#n/a", "<na>", "\\n", "nat"]);
/** What people and spreadsheets write. These mean missing only beside numbers, dates or booleans. */
const STAND_INS = new Set(
  "none nil missing n.a. n.a n.d. n/d k.a. -nan - -- --- – — ? : . .. ... … #na #nv #div/0! #value! #ref! #num! #name? #null! (null)".split(
    " ",
  ),
);

/** Eurostat writes a colon, and may add letters that say why, as in ": c" for confidential. */
const FLAGGED_COLON = /^: ?[b-fnpr-uz]{1,3}$/;

/** In lower case. */
export const MISSING_SPELLINGS: readonly string[] = [...MARKERS, ...STAND_INS];

export function isMissingMarker(text: string): boolean {
  return text.length <= 4 && MARKERS.has(text.toLowerCase());
}

export function spellsMissing(text: string): boolean {
  return (
    isMissingMarker(text) ||
    (text.length <= 7 && (STAND_INS.has(text.toLowerCase()) || FLAGGED_COLON.test(text)))
  );
}

/** 1 for the first byte of each spelling, in either case. */
const FIRST_BYTES = new Uint8Array(256);
for (const spelling of MISSING_SPELLINGS)
  for (const form of [spelling, spelling.toUpperCase()]) FIRST_BYTES[new TextEncoder().encode(form)[0]] = 1;

/** False for most UTF-8 texts that do not spell a missing value, and for none that does. */
export function maySpellMissing(firstByte: number, byteCount: number): boolean {
  return byteCount <= 7 && FIRST_BYTES[firstByte] === 1;
}
