import type { RawParams } from "../../src/engine/problems";
import { LANGUAGES, type Language, loadStopWords } from "../../src/engine/stages/text/stop-words/languages";
import type { Case, CaseStage, Columns, Probe } from "../case";
import { NON_ASCII_TEXT, NUMBER_TABLES, seeded, UNSEEN_NUMBERS } from "../tables";

const stageOn = (
  inputCol: string,
  stage: string,
  params: RawParams = {},
  more: Partial<CaseStage> = {},
): CaseStage => ({
  stage,
  params: { inputCol, outputCol: "out", ...params },
  ...more,
});

const random = seeded(5);
const WORDS = [
  "the",
  "The",
  "a",
  "cat",
  "dog",
  "é",
  "Z",
  "東京",
  "😀",
  "ｚ",
  "",
  "__proto__",
  "of",
  "naïve",
  "I",
];
const TOKENS: Record<string, Columns> = {
  mixed: {
    w: Array.from({ length: 14 }, (_, row) =>
      Array.from({ length: (row * 5) % 9 }, () => WORDS[Math.floor(random() ** 1.5 * WORDS.length)]),
    ),
  },
  ties: { w: [["b", "a", "é", "Z", "😀", "ｚ"], ["ｚ", "😀", "Z", "é", "a", "b"], []] },
  "one row": { w: [["only", "the", "only"]] },
};
const UNSEEN: Columns = { w: [["cat", "new", "cat", "the"], ["unseen"], []] };
const GAP: Columns = { w: [["a"], null] };

const settings: Record<string, RawParams[]> = {
  StopWordsRemover: [{}, { caseSensitive: true }, { stopWords: ["CAT", "É", ""] }, { stopWords: [] }],
  NGram: [{}, { n: 1 }, { n: 4 }],
  HashingTF: [{}, { numFeatures: 7 }, { numFeatures: 1 }, { numFeatures: 4, binary: true }],
  CountVectorizer: [
    {},
    { vocabSize: 3 },
    { minDF: 2 },
    { minDF: 0.25, maxDF: 0.7 },
    { maxDF: 3 },
    { minTF: 2 },
    { minTF: 0.25, binary: true },
  ],
};
const learning = (stage: string): Partial<CaseStage> =>
  stage === "CountVectorizer" ? { learns: ["vocabulary"] } : {};

const tokenCases: Case[] = Object.entries(settings).flatMap(([stage, all]) => [
  ...all.flatMap((params) =>
    Object.entries(TOKENS).map(([name, table]) => ({
      name: `${stage} ${JSON.stringify(params)} on ${name}`,
      table,
      stages: [stageOn("w", stage, params, learning(stage))],
    })),
  ),
  { name: `${stage} on unseen words`, table: TOKENS.mixed, apply: UNSEEN, stages: [stageOn("w", stage)] },
  { name: `${stage} on a missing row`, table: GAP, stages: [stageOn("w", stage)], refuses: true },
]);

const AWKWARD: Columns = {
  text: [
    "Hello, World! It's 3.14 o'clock_now (a+b)*[c]",
    "  aab AAb abab\tkK\u212a ſs-x&y ",
    "héllo e\u0301x Über ΟΔΟΣ 中文\u3000٣٤ «q»\u00a0$5 a\u200db",
    "one\r\ntwo\nthree\u0085four\u2028five\u000b\n",
    ",a,,b,,",
    " ",
    "",
  ],
};

/** Each is tried as the gaps and as the tokens. */
const PATTERNS =
  String.raw`\s \s+ \S+ \W \w+ \d+|\D \b \B \b\w+\b \h+ \v \R \R+ . (?s).. (?d).+ $ ^. (?m)^ (?m)$ (?md)$ .\Z .\z \A.
  \p{Punct} \P{Alpha}+ [\p{Punct}\s]+ \p{Lower}+ \p{Upper}|\p{XDigit}+ \p{Graph}+ \p{Print}+ \p{Cntrl}|\p{Blank} \p{Alnum}+ \p{ASCII}+
  \pL+ \p{Lu} \p{IsAlphabetic}+ \p{IsGreek}+|\p{sc=Han} \p{IsPunctuation} [^\p{L}\p{N}]+ (?U)\W+ (?U)\s (?U)\d (?U)\b (?U)\p{Punct} (?U)\p{Graph}+ (?U)\p{Print}+
  (?i)a+b (?i)[k-s]+ (?i)[^a-k]+ (?i)ü|É (?i:a)A (?i)a(?-i)b (a(?i)a|k)b? (?i)\p{Lu}+ (?i)\p{Lower}+ (?i)\p{IsLowercase}+
  \Q(a+b)*\E [\Q]^\E]+ \Qa.\E? a*+a \w++b (?>a|ab)a (?:a|ab){2}+ a{2} a{1,}?b a* a*? (,) (,)|(\s) (a)\1 (?<x>\w)\k<x> (?<=a)b (?<!a)b (?=[A-Z]) (?<=,|ab)
  [a-z&&[^aeiou]]+ [^a-c[x-z]]+ [^\w&&[^b]]+ []a] [^]a]+ [a-]+ [\w-x]+ [a&b] [\W\d]+ [^\W\d]+ ] } \x41|\u00e9|\x{4e2d}|\011|\cJ \'|\-|\& a| (?:a*)*b`.split(
    /\s+/,
  );

const patternCases: Case[] = [...PATTERNS, "", "(?x) a + b # why\n | \\  "].map((pattern) => ({
  name: `RegexTokenizer ${JSON.stringify(pattern)}`,
  table: AWKWARD,
  stages: [true, false].map((gaps) =>
    stageOn("text", "RegexTokenizer", {
      pattern,
      gaps,
      toLowercase: false,
      minTokenLength: 0,
      outputCol: `gaps ${gaps}`,
    }),
  ),
}));

const regexCase = (pattern: string, more: Partial<Case>): Case => ({
  name: `RegexTokenizer ${pattern} ${more.refuses ? "is refused" : "differs"}`,
  table: AWKWARD,
  stages: [stageOn("text", "RegexTokenizer", { pattern })],
  ...more,
});

const tokenizerCases: Case[] = [
  ...Object.entries({ "non-ASCII text": NON_ASCII_TEXT, "awkward text": AWKWARD }).flatMap(
    ([name, table]) => [
      { name: `Tokenizer on ${name}`, table, stages: [stageOn("text", "Tokenizer")] },
      ...[{}, { minTokenLength: 2 }, { pattern: "(?U)\\W+" }, { pattern: ".", gaps: false }].map(
        (params) => ({
          name: `RegexTokenizer ${JSON.stringify(params)} on ${name}`,
          table,
          stages: [stageOn("text", "RegexTokenizer", params)],
        }),
      ),
    ],
  ),
  ...["Tokenizer", "RegexTokenizer"].map((stage) => ({
    name: `${stage} on a missing text`,
    table: { text: ["a", null] },
    stages: [stageOn("text", stage)],
    refuses: true,
  })),
  ...["(", ")", "[a", "*", "a{", "a{2,1}", "[z-a]", "\\y", "\\", "\\p{Nothing}", "(?P<a>b)"].map((pattern) =>
    regexCase(pattern, { refuses: true }),
  ),
  ...["\\G.", "\\p{InGreek}", "\\p{javaLowerCase}", "(?iu)é", "(a)?\\1", "(|a)+"].map((pattern) =>
    regexCase(pattern, {
      differs:
        "RegexTokenizer refuses the parts of Java's patterns that JavaScript cannot match alike, such as `\\G`, Unicode blocks, `(?iu)` and a reference to a group that may not have matched.",
    }),
  ),
  regexCase("x*", {
    table: { text: ["a😀b"] },
    differs:
      "With a pattern that can match nothing, Java cuts an emoji into two broken halves. RegexTokenizer keeps it whole, and warns.",
  }),
];

const stopWordCases: Case[] = [
  ...["en", "tr", "tr_TR"].map((locale) => ({
    name: `StopWordsRemover in Turkish with the locale ${locale}`,
    table: { w: [["İÇİN", "IÇIN", "için", "MI", "NASIL", "kedi"]] },
    stages: [stageOn("w", "StopWordsRemover", { language: "turkish", locale })],
  })),
  ...["en-US", "xx"].map((locale) => ({
    name: `StopWordsRemover with the locale ${locale}`,
    table: TOKENS.ties,
    stages: [stageOn("w", "StopWordsRemover", { locale })],
    refuses: true,
  })),
  {
    name: "StopWordsRemover on two columns",
    table: { w: [["Der", "Bär", "ÜBER"]], x: [["und", "and"]] },
    stages: [
      {
        stage: "StopWordsRemover",
        params: { inputCols: ["w", "x"], outputCols: ["y", "z"], language: "german" },
      },
    ],
  },
];

const idfOn = (inputCol: string, minDocFreq: number): CaseStage =>
  stageOn(inputCol, "IDF", { minDocFreq }, { learns: ["idf", "docFreq", "numDocs"] });

const countingCases: Case[] = [
  {
    name: "CountVectorizer with a given vocabulary",
    table: TOKENS.mixed,
    stages: [stageOn("w", "CountVectorizer", {}, { fitted: { vocabulary: ["dog", "absent", "the"] } })],
  },
  {
    name: "CountVectorizer with minDF above maxDF",
    table: TOKENS.mixed,
    stages: [stageOn("w", "CountVectorizer", { minDF: 3, maxDF: 2 })],
    refuses: true,
  },
  ...[0, 4].flatMap((minDocFreq) => [
    ...Object.entries(NUMBER_TABLES).map(([name, table]) => ({
      name: `IDF from ${minDocFreq} rows on ${name}`,
      table,
      stages: [idfOn("v", minDocFreq)],
    })),
    {
      name: `TF-IDF from ${minDocFreq} rows on unseen words`,
      table: TOKENS.mixed,
      apply: UNSEEN,
      stages: [stageOn("w", "HashingTF", { numFeatures: 32, outputCol: "tf" }), idfOn("tf", minDocFreq)],
    },
  ]),
  {
    name: "IDF on unseen numbers",
    table: NUMBER_TABLES.sparse,
    apply: UNSEEN_NUMBERS,
    stages: [idfOn("v", 0)],
  },
];

const MIXED: Columns = {
  n: [2, 0, -1.5, null, 1e7, 1e-4, 1e12 + 0.5, 3, 2],
  flag: [true, false, null, true, true, false, false, true, true],
  label: [null, ...NON_ASCII_TEXT.label.slice(1)],
};
const hasher = (params: RawParams): CaseStage[] => [
  { stage: "FeatureHasher", params: { inputCols: ["n", "flag", "label"], outputCol: "out", ...params } },
];

const hasherCases: Case[] = [
  ...[
    {},
    { numFeatures: 2 },
    { categoricalCols: ["n"] },
    { inputCols: ["flag"], categoricalCols: ["n"] },
  ].map((params) => ({
    name: `FeatureHasher ${JSON.stringify(params)}`,
    table: MIXED,
    stages: hasher(params),
  })),
  {
    name: "FeatureHasher on NaN",
    table: MIXED,
    stages: hasher({}),
    missingAs: "NaN",
    differs:
      "FeatureHasher treats NaN as missing and adds nothing, as Spark does for null. Spark puts NaN in the slot.",
  },
];

const pin: CaseStage["pin"] = { attributes: ["words", "vectors"], toFitted: (attributes) => attributes };

const word2VecCases: Case[] = [
  ...Object.entries(TOKENS).flatMap(([name, table]) =>
    [undefined, UNSEEN].map((apply) => ({
      name: `Word2Vec with Spark's vectors from ${name}${apply ? ", on unseen words" : ""}`,
      table,
      apply,
      relativeTo: "row" as const,
      stages: [stageOn("w", "Word2Vec", { vectorSize: 3, minCount: 2, seed: 1 }, { pin })],
    })),
  ),
  {
    name: "Word2Vec with no frequent word",
    table: TOKENS.ties,
    stages: [stageOn("w", "Word2Vec")],
    refuses: true,
  },
  {
    name: "Word2Vec training",
    table: TOKENS.ties,
    stages: [stageOn("w", "Word2Vec", { vectorSize: 2, minCount: 1, seed: 1 })],
    differs:
      "Word2Vec trains by Spark's method with other random draws, so its vectors differ from Spark's even for the same seed. It ignores `numPartitions`.",
  },
];

export const cases: Case[] = [
  ...tokenizerCases,
  ...patternCases,
  ...tokenCases,
  ...stopWordCases,
  ...countingCases,
  ...hasherCases,
  ...word2VecCases,
];

const languages = Object.keys(LANGUAGES) as Language[];

export const probes: Probe[] = [
  {
    name: "StopWordsRemover has Spark's lists",
    python: "stop_word_lists",
    input: languages,
    async judge(answer) {
      const ours = await Promise.all(languages.map(loadStopWords));
      const wrong = languages.find((_, at) => ours[at].join(" ") !== (answer as string[])[at]);
      return wrong && `the ${wrong} list differs`;
    },
  },
];
