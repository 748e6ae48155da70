/** A column's name as lower-case words: "PassengerId", "passenger_id" and "PASSENGER ID" all give two. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter((word) => word !== "");
}

/** A test for names that hold one of the given words. `lastOnly` tells "zip code" from "code length". */
export function namedWith(words: string, lastOnly = false): (name: string) => boolean {
  const wanted = new Set(words.split(" "));
  return (name) =>
    wordsOf(name)
      .slice(lastOnly ? -1 : 0)
      .some((word) => wanted.has(word));
}
