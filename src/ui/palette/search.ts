/** A stage, or another cell that the palette can add. */
export interface Searchable {
  id: string;
  keywords: readonly string[];
  group: string;
  summary: string;
  description: string;
}

const SPELLINGS: [RegExp, string][] = [
  [/is(e|ed|es|er|ers|ing|ation)\b/g, "iz$1"],
  [/centr(e|(?=ed|ing))/g, "center"],
  [/(colo|neighbo)ur/g, "$1r"],
];
const ENDINGS = /(?<=.{4})(ations?|ing|ers?|ed|ies|es?|s|y)$/;

/** Lower-case words in American spelling, so that "Standardisation" and "standardization" are one. */
function wordsOf(text: string): string[] {
  const spelled = SPELLINGS.reduce(
    (result, [british, american]) => result.replace(british, american),
    text.toLowerCase(),
  );
  return spelled.split(/[^\p{L}\p{N}]+/u).filter(Boolean);
}

/** Without spaces, hyphens or an ending: "one-hot", "one hot" and "onehot" are one. */
function keyOf(text: string): string {
  return wordsOf(text).join("").replace(ENDINGS, "");
}

/** Lower is better; nothing for a stage that does not match. */
function rankOf(
  { id, keywords, group, summary, description }: Searchable,
  query: string,
): number | undefined {
  const key = keyOf(query);
  const stems = wordsOf(query).map((word) => word.replace(ENDINGS, ""));
  const name = wordsOf(id).join("");
  const startsWords = (texts: readonly string[]): boolean => {
    const words = [...texts.flatMap(wordsOf), ...texts.map(keyOf)];
    return stems.every((stem) => name.includes(stem) || words.some((word) => word.startsWith(stem)));
  };
  const tests = [
    name === wordsOf(query).join(""),
    keyOf(keywords[0]) === key,
    keywords.some((keyword) => keyOf(keyword) === key),
    name.startsWith(key),
    name.includes(key),
    startsWords(keywords),
    startsWords([...keywords, group, summary, description]),
  ];
  return tests.includes(true) ? tests.indexOf(true) : undefined;
}

/** Matches in names and keywords come before matches in descriptions. */
export function searchStages<Item extends Searchable>(stages: readonly Item[], query: string): Item[] {
  // Library prefixes, as in "pd.get_dummies()", say nothing about the stage.
  const bare = query.replace(/^\s*((pd|np|df|pandas|numpy|sklearn|preprocessing)\.)+/i, "");
  if (keyOf(bare) === "") return [];
  return stages
    .map((stage) => ({ stage, rank: rankOf(stage, bare) }))
    .filter(({ rank }) => rank !== undefined)
    .sort((a, b) => a.rank! - b.rank!)
    .map(({ stage }) => stage);
}
