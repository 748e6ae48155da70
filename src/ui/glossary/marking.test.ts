import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import ReactMarkdown from "react-markdown";
import { expect, test } from "vitest";
import { pluginsFor } from "../notes/syntax";
import { piecesOf } from "./marking";

function termsIn(text, columnNames = []) {
  const html = renderToStaticMarkup(createElement(ReactMarkdown, pluginsFor(text, columnNames), text));
  return [...html.matchAll(/<dfn title="[^"]+">(.*?)<\/dfn>/g)].map(([, term]) => term);
}

test("only the first use of a term is marked, in any case or spelling", () => {
  expect(termsIn("**Z-scores** come from standardisation.\n\nA z-score is standardized.")).toEqual([
    "Z-scores",
    "standardisation",
  ]);
});

test("headings, code, links, formulas, live figures and longer words are not marked", () => {
  const text =
    '# Median\n\n`median` [median](https://a.example) $median$ {{median("x")}} median_age comedian';
  expect(termsIn(text)).toEqual([]);
  expect(termsIn(`${text}\n\nThe MEDIAN.`)).toEqual(["MEDIAN"]);
});

test("a column's name is not marked, and does not count as the first use", () => {
  expect(termsIn("VARIANCE and net median pay. The variance.", ["VARIANCE", "net median pay"])).toEqual([
    "variance",
  ]);
});

test("the text stays whole, and each term has its own definition", () => {
  const text = "An outlier changes the standard deviation.";
  const pieces = piecesOf(text, []);
  expect(pieces.map((piece) => piece.text).join("")).toBe(text);
  expect(pieces.flatMap(({ definition }) => definition ?? [])).toEqual([
    expect.stringContaining("far from most"),
    expect.stringContaining("square root of the variance"),
  ]);
});
