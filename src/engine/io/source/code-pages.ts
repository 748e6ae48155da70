import { analyse } from "chardet";
import { decoderFor } from "./decoder";

/** In order of how often tables come in them, which settles a tie. */
const CANDIDATES =
  "windows-1252 gb18030 shift_jis windows-1251 windows-1250 euc-kr big5 euc-jp koi8-r ibm866 macintosh windows-1254 windows-1253 windows-1255 windows-1256 windows-1257 iso-8859-2".split(
    " ",
  );

/**
 * The letters beyond ASCII that one language uses together, where its spelling allows them. The places matter
 * because Western and Central European letters share bytes: "Částka" would otherwise pass as "Èástka".
 */
const ALPHABETS = [
  /[äöüßé]/g,
  /[àâçéêëîïôûüœ]|è(?=[b-df-hj-np-tv-xz]+e|s$)|ù$/g,
  /[áéíóúü]|ñ(?=[aeiouáéíóú])/g,
  /[àéíóúïüç]|(?<![áíóú])[èò](?![aeiouáéíóú])/g,
  /[áàâçéêíóôú]|ã(?=[eos]|$)|õ(?=e)/g,
  /[àèéìòù]$/g,
  /[åäöé]/g,
  /[æøåé]/g,
  /[áðéíóúþæö]/g,
  /[äöüšž]|(?<=^[a-z]{0,2})õ/g,
  /[ąćęłóśźż]|ń(?![aeiouy])/g,
  /[áčďéíňóřšťúůýžäľô]|(?<=[bdfmnptv])ě|(?<=[^aeiouy])[ĺŕ](?=[^aeiouy])/g,
  /[áéíóöőúüű]/g,
  /[ăâîşţ]/g,
  /[čćđšž]/g,
  /[çğıöşüâ]|\u0307/g,
  /[āčēģīķļņšūž]/g,
  /[ąčęėįšųūž]/g,
];
const COMMON_LETTERS = /[оеаинтсрвлкмαοιετσνηυρπκάέίόיוהלארמבתשاليمونرتبةد]/gi;
const COMMON_HANGUL =
  /[가간강개거게경계고공과관광구국군그금기김나남내년는니다단대도동드라량령로류를름리마만매면명모목무문물미민박번별보부분사산상생서선성세소수스시신아안액야어업여역연영오요용우울원위유율은을음의이인일자장재적전점정제조종주중지진창천청총최충치코타트평포품하학한합해행현호화회]/g;
/** How far below the best score a guess is still worth offering. */
const PLAUSIBLE_GAP = 0.15;
const COMMON_SIGNS = /[€£¥°±µ²³§©®×·–—‘’“”„…«»№ºª¿¡½¼¾\u00a0]/;

/** The bytes of the everyday characters of each multi-byte encoding. Rare ones mark a wrong guess. */
const EVERYDAY_LEADS: Record<string, (lead: number, trail: number) => boolean> = {
  gb18030: (lead, trail) =>
    trail >= 0xa1 && ((lead >= 0xb0 && lead <= 0xd7) || lead === 0xa1 || lead === 0xa3),
  shift_jis: (lead) => lead <= 0x83 || (lead >= 0x88 && lead <= 0x98),
  "euc-kr": (lead, trail) => trail >= 0xa1 && ((lead >= 0xb0 && lead <= 0xc8) || lead === 0xa1),
  big5: (lead) => lead >= 0xa1 && lead <= 0xc6,
  "euc-jp": (lead) => lead === 0xa1 || lead === 0xa4 || lead === 0xa5 || (lead >= 0xb0 && lead <= 0xcf),
};

function multiByteScore(bytes: Uint8Array, text: string, encoding: string): number {
  let [pairs, everyday] = [0, 0];
  for (let at = 0; at < bytes.length; at++) {
    // GBK's euro sign is one byte.
    if (bytes[at] < 0x80 || (bytes[at] === 0x80 && encoding === "gb18030")) continue;
    const [lead, trail] = [bytes[at], bytes[++at]];
    pairs++;
    if (EVERYDAY_LEADS[encoding](lead, trail)) everyday++;
    // The syllables that CP949 adds are rare, but they are Korean.
    else if (encoding === "euc-kr" && lead <= 0xc6 && (lead < 0xa1 || trail < 0xa1)) everyday += 0.5;
  }
  // An accented letter inside a Latin word can pass for one ideograph.
  const stranded =
    text.replaceAll("€", " ").match(/(?<=[a-zA-Z])\P{ASCII}(?!\P{ASCII})|(?<!\P{ASCII})\P{ASCII}(?=[a-z])/gu)
      ?.length ?? 0;
  const broken = text.match(/[\ufffd\ue000-\uf8ff]/g)?.length ?? 0;
  const share = (everyday - stranded - 5 * broken) / Math.max(1, pairs);
  // Korean keeps to bytes that Chinese uses too, so only its common syllables tell the two apart.
  if (encoding === "euc-kr")
    return share * (0.9 + (0.2 * (text.match(COMMON_HANGUL)?.length ?? 0)) / Math.max(1, pairs));
  return share * (/[ぁ-ヶ]{2}/.test(text) && /jis|jp/.test(encoding) ? 1.04 : 0.98);
}

function wordScore(word: string, alphabet: RegExp): number {
  const foreign = word.replace(/\p{ASCII}/gu, "");
  const caseFactor = /\p{Ll}\p{Lu}/u.test(word) ? 0.3 : 1;
  if (/^\p{Script=Latin}+$/u.test(word)) {
    const known = word.toLowerCase().match(alphabet)?.length ?? 0;
    const isAllAccents = foreign.length > 1 && foreign.length > 0.7 * word.length;
    return isAllAccents ? 0 : caseFactor * (0.85 + (0.15 * known) / foreign.length);
  }
  if (foreign.length < word.length) return 0;
  const common = (word.match(COMMON_LETTERS)?.length ?? 0) / word.length;
  const isUsualCase = /^\p{Lu}?[\p{Ll}\p{Lo}]+$/u.test(word);
  // A Greek word has an accent, and these Hebrew letters only end a word.
  if (/^[α-ω]{4,}$|[ךםןףץ]./.test(word)) return 0.4;
  return word.length === 1
    ? 0.7
    : caseFactor * (0.55 + 0.55 * Math.min(common, 0.75)) * (isUsualCase ? 1.06 : 0.95);
}

function fitsNoAlphabet(word: string): boolean {
  const lower = word.toLowerCase();
  return (
    /^\p{Script=Latin}+$/u.test(word) &&
    ALPHABETS.every((alphabet) => /\P{ASCII}/u.test(lower.replace(alphabet, "")))
  );
}

function singleByteScore(text: string): number {
  const words = (text.match(/[^\P{L}µºª]+/gu) ?? []).filter((word) => /\P{ASCII}/u.test(word)).slice(0, 300);
  const signs = Array.from(text.matchAll(/[^\p{L}\p{ASCII}]|[µºª]/gu)).slice(0, 300);
  const signScore = signs.filter(({ 0: sign, index }) => {
    const isInsideWord =
      /^\p{L}.\p{L}$/u.test(text.slice(Math.max(0, index - 1), index + 2)) && !/[’–—\u00a0]/.test(sign);
    const isInRun = /^\P{ASCII}{3}$|^.?[^\p{L}\p{ASCII}]{2}/u.test(
      text.slice(Math.max(0, index - 1), index + 2),
    );
    return COMMON_SIGNS.test(sign) && !isInsideWord && !isInRun;
  }).length;
  const wordsScore = Math.max(
    ...ALPHABETS.map((alphabet) => words.reduce((sum, word) => sum + wordScore(word, alphabet), 0)),
  );
  const controls = text.match(/[\x80-\x9f\ufffd]/g)?.length ?? 0;
  // Most words are the same in rival code pages, so the few that no language would write must not be averaged away.
  const oddShare = words.filter(fitsNoAlphabet).length / Math.max(1, words.length);
  return (
    (wordsScore + signScore - controls) / Math.max(1, words.length + signs.length) -
    Math.min(0.06, 0.5 * oddShare)
  );
}

/**
 * The plausible legacy encodings, likeliest first. chardet needs running prose, which tables seldom hold, so it
 * only adds its weight to how much each decoding looks like words.
 */
export function rankCodePages(sample: Uint8Array): { encoding: string; isClearlyMultiByte: boolean }[] {
  const confidence = new Map(
    analyse(sample).map(({ name, confidence }) => [
      name.toLowerCase().replace(/^iso-8859-1$/, "windows-1252"),
      confidence / 100,
    ]),
  );
  const scored = CANDIDATES.map((encoding, rank) => {
    const text = decoderFor(encoding).decode(sample, { stream: true });
    const score = encoding in EVERYDAY_LEADS ? multiByteScore(sample, text, encoding) : singleByteScore(text);
    // chardet is as sure of Korean for a few Chinese words as for Korean ones.
    const sure = encoding === "euc-kr" ? 0 : Math.max(0, (confidence.get(encoding) ?? 0) - 0.5);
    return { encoding, score: score + 0.1 * sure - 0.004 * rank + (rank === 0 ? 0.02 : 0) };
  });
  const best = Math.max(...scored.map(({ score }) => score));
  return scored
    .filter(({ score }) => score >= best - PLAUSIBLE_GAP)
    .sort((a, b) => b.score - a.score)
    .map(({ encoding, score }) => ({
      encoding,
      isClearlyMultiByte: encoding in EVERYDAY_LEADS && score > 0.93,
    }));
}
