import { analyse } from "chardet";

/** In order of how often tables come in them, which settles a tie. */
const CANDIDATES =
  "windows-1252 gb18030 shift_jis windows-1251 windows-1250 euc-kr big5 euc-jp koi8-r ibm866 macintosh windows-1254 windows-1253 windows-1255 windows-1256 windows-1257 iso-8859-2".split(
    " ",
  );

/** The letters beyond ASCII that one language uses together. */
const ALPHABETS = [
  "äöüßé",
  "àâçéèêëîïôùûüœ",
  "áéíóúñüàèòç",
  "áàâãçéêíóôõú",
  "àèéìòù",
  "åäöé",
  "æøåé",
  "áðéíóúþæö",
  "ąćęłńóśźż",
  "áčďéěíňóřšťúůýžäľĺôŕ",
  "áéíóöőúüű",
  "ăâîşţ",
  "čćđšž",
  "çğıöşüâi̇",
  "āčēģīķļņšūž",
  "ąčęėįšųūž",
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
    if (bytes[at] < 0x80) continue;
    pairs++;
    if (EVERYDAY_LEADS[encoding](bytes[at], bytes[++at])) everyday++;
  }
  // An accented letter inside a Latin word can pass for one ideograph.
  const stranded =
    text.match(/(?<=[a-zA-Z])\P{ASCII}(?!\P{ASCII})|(?<!\P{ASCII})\P{ASCII}(?=[a-z])/gu)?.length ?? 0;
  const broken = text.match(/[\ufffd\ue000-\uf8ff]/g)?.length ?? 0;
  const share = (everyday - stranded - 5 * broken) / pairs;
  // Korean keeps to bytes that Chinese uses too, so only its common syllables tell the two apart.
  if (encoding === "euc-kr") return share * (0.9 + (0.2 * (text.match(COMMON_HANGUL)?.length ?? 0)) / pairs);
  return share * (/[ぁ-ヶ]{2}/.test(text) && /jis|jp/.test(encoding) ? 1.04 : 0.98);
}

function wordScore(word: string, alphabet: string): number {
  const foreign = word.replace(/\p{ASCII}/gu, "");
  const caseFactor = /\p{Ll}\p{Lu}/u.test(word) ? 0.3 : 1;
  if (/^\p{Script=Latin}+$/u.test(word)) {
    const known = Array.from(foreign.toLowerCase()).filter((letter) => alphabet.includes(letter)).length;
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
  return (wordsScore + signScore - controls) / Math.max(1, words.length + signs.length);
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
    const text = new TextDecoder(encoding).decode(sample, { stream: true });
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
