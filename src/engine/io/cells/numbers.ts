export type DecimalMark = "." | ",";

export interface SpelledNumber {
  value: number;
  thousands?: string;
  /** A currency or percent sign, or a unit. */
  sign?: string;
  /** Written in a way that programs do not read, such as (5) or 5- for −5. */
  respelled?: boolean;
}

const LONGEST = 400;
const PLAIN = {
  ".": /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/,
  ",": /^[+-]?(?:\d+(?:,\d+)?|,\d+)(?:[eE][+-]?\d+)?$/,
};
const GROUPED = {
  ".": /^(?:[1-9]\d{0,2}([,'’ ])\d{3}(?:\1\d{3})*|[1-9]\d?(,)(?:\d\d,)+\d{3})(?:\.\d*)?$/,
  ",": /^[1-9]\d{0,2}([.'’ ])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};
const CURRENCY = String.raw`(?:US|AU|CA|NZ|HK|[ACRS])?\p{Sc}|(?:USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\.?|zł|Kč|руб\.?|元|円)(?!\d)`;
const DECORATED = new RegExp(
  String.raw`^(?:([+-]) ?)?(?:(${CURRENCY}) ?)?(?:([+-]) ?)?([.,]?\d(?:[\d.,'’ ]*\d)?(?:[eE][+-]?\d+)?)(-?)(?: ?(${CURRENCY}|[%‰]))?(-?)$`,
  "u",
);
/** Accountants' brackets, with a sign inside them or outside. */
const BRACKETED = new RegExp(String.raw`^((?:${CURRENCY})?) *\( *([^()]*?) *\) *(${CURRENCY}|%|)$`, "u");
/** Excel's accounting format shows zero as a dash beside the currency. */
const DASH_FOR_ZERO = new RegExp(String.raw`^(?:(${CURRENCY}) *-|- *(${CURRENCY}))$`, "u");
/** 1E5 and 25e6, unlike 25E6, 1E05 and 0450E91. */
const USUAL_POWER = /^(?:[1-9]\d{0,2}e|[1-9]E)(?:0|[1-9]\d{0,2})$/;
const UNIT = /(?<=\d) ?([\p{L}°][\p{L}°/²³]{0,7})$/u;

/** What a number would not keep: leading zeros, a telephone number, more digits than a double holds, or an E. */
export function isCode(text: string): boolean {
  return /^(?:0\d+|\+\d{10,})$/.test(text) || isLongId(text) || isCodeWithE(text);
}

export function isCodeWithE(text: string): boolean {
  return /^\d+[eE]\d+$/.test(text) && !(USUAL_POWER.test(text) && Number.isFinite(Number(text)));
}

export function isLongId(text: string): boolean {
  return (
    text.length > 15 &&
    /^-?\d+$/.test(text) &&
    !Number.isSafeInteger(Number(text)) &&
    /^-?\d{15}0*[1-9]/.test(text)
  );
}

/** A number as programs write it. */
export function plainNumber(text: string, mark: DecimalMark): number | undefined {
  if (text.length > LONGEST) return undefined;
  if (PLAIN[mark].test(text)) return Number(mark === "," ? text.replace(",", ".") : text);
  if (/^[+−-]?(?:inf|infinity|∞)$/i.test(text)) return /^[−-]/.test(text) ? -Infinity : Infinity;
  return undefined;
}

function toAscii(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ");
}

/** A number as people write it: "$1,200", "12,5 %", "(300)". */
export function spelledNumber(written: string, mark: DecimalMark): SpelledNumber | undefined {
  const plain = plainNumber(written, mark);
  if (plain !== undefined) return { value: plain };
  if (written.length > 60 || !/[\d０-９–-]/.test(written)) return undefined;
  const text = toAscii(written);
  const bracketed = text.includes("(") ? BRACKETED.exec(text) : null;
  const parts = DECORATED.exec(bracketed ? bracketed.slice(1).join("") : text);
  if (!parts) {
    const dash = DASH_FOR_ZERO.exec(text);
    return dash ? { value: 0, sign: dash[1] ?? dash[2], respelled: true } : undefined;
  }
  const [, outerSign = "", before, innerSign = "", digits, minusBeforeSign, after, lastMinus] = parts;
  const trailingMinus = minusBeforeSign + lastMinus;
  const polarity = outerSign + innerSign + trailingMinus + (bracketed ? "-" : "");
  const isTelephone = text.startsWith("+ ") && !before && !after && /^[\d ]{7,}$/.test(digits);
  if (polarity.length > 1 || (before && after) || isTelephone) return undefined;
  const groups = GROUPED[mark].exec(digits);
  const thousands = groups?.[1] ?? groups?.[2];
  const size = plainNumber(thousands ? digits.replaceAll(thousands, "") : digits, mark);
  if (size === undefined) return undefined;
  const respelled = bracketed !== null || trailingMinus !== "" || text !== written || /[+-] /.test(text);
  return { value: polarity === "-" ? -size : size, thousands, sign: before ?? after, respelled };
}

/** "12 kg". Only read as a number when the user asks for one. */
export function numberWithUnit(text: string, mark: DecimalMark): SpelledNumber | undefined {
  const unit = text.length <= 60 ? UNIT.exec(text) : null;
  const number = unit && spelledNumber(text.slice(0, unit.index), mark);
  return number && !number.sign ? { ...number, sign: unit[1] } : undefined;
}

export function looksLikeNumber(text: string): boolean {
  return (spelledNumber(text, ".") ?? spelledNumber(text, ",")) !== undefined;
}
