/** From low to high. Words that share a place are joined by a slash. */
const SCALES = [
  "na/none, po, fa, ta, gd, ex",
  "na/none, no, mn, av, gd",
  "na/none, unf, rfn, fin",
  "na/none, unf, lwq, rec, blq, alq, glq",
  "none, very low, low, below average, medium/med/mid/middle/moderate/average/normal, above average, high, very high, critical/urgent/extreme",
  "none, terrible, very poor/very bad, poor/bad, fair, average/ok/okay/typical, good, very good, great, premium, excellent/ideal, outstanding",
  "strongly disagree, disagree, somewhat disagree/slightly disagree, neutral/undecided/neither agree nor disagree, somewhat agree/slightly agree, agree, strongly agree",
  "very dissatisfied, dissatisfied, somewhat dissatisfied, neutral, somewhat satisfied, satisfied, very satisfied",
  "very unlikely, unlikely, neutral, likely, very likely",
  "never, rarely/seldom, occasionally, sometimes, often/frequently, usually/very often, always",
  "none, mild/minor, moderate, severe/major, critical",
  "xxs, xs/extra small/tiny, s/small, m/medium, l/large/big, xl/extra large/huge, xxl, xxxl",
  "freezing, cold, cool, mild, warm, hot",
  "first, second, third, fourth, fifth",
  "beginner/novice, intermediate, advanced, expert",
  "bronze, silver, gold, platinum, diamond",
  "none, primary, secondary/high school, some college, bachelor/bachelors/bachelor's, master/masters/master's, phd/doctorate",
  "daily, weekly, monthly/month-to-month, quarterly, yearly/annual/one year, two year",
  "mon/monday, tue/tuesday, wed/wednesday, thu/thur/thursday, fri/friday, sat/saturday, sun/sunday",
  "jan/january, feb/february, mar/march, apr/april, may, jun/june, jul/july, aug/august, sep/september, oct/october, nov/november, dec/december",
  "spring, summer, autumn/fall, winter",
  "morning, afternoon, evening, night",
].map(
  (scale) =>
    new Map(
      scale.split(", ").flatMap((words, place) => words.split("/").map((word) => [word, place] as const)),
    ),
);

const keyOf = (text: string): string => text.trim().toLowerCase().replaceAll("_", " ");

/** The values in the order of a scale that has them all, if one does. */
export function usualOrder(values: readonly string[]): string[] | undefined {
  const scale =
    values.length > 1
      ? SCALES.find((places) => values.every((value) => places.has(keyOf(value))))
      : undefined;
  return scale && values.toSorted((a, b) => scale.get(keyOf(a))! - scale.get(keyOf(b))!);
}

/** A usual scale, or else by the number in each, as for "under 18", "18–24" and "65+", or else by the alphabet. */
export function guessOrder(values: readonly string[]): string[] {
  const numberIn = (text: string): number =>
    Number(/\d[\d,]*(\.\d+)?/.exec(text)?.[0].replaceAll(",", "")) -
    (/^\s*(<|≤|under|below|less|up to)/i.test(text) ? 1e-6 : 0);
  const byAlphabet = values.toSorted((a, b) => a.localeCompare(b, "en", { numeric: true }));
  if (values.every((value) => !Number.isNaN(numberIn(value))))
    return byAlphabet.sort((a, b) => numberIn(a) - numberIn(b));
  return usualOrder(values) ?? byAlphabet;
}
