import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import ReactMarkdown from "react-markdown";
import { expect, test } from "vitest";
import { pluginsFor } from "./syntax";

const html = (text) =>
  renderToStaticMarkup(createElement(ReactMarkdown, { ...pluginsFor(text), rehypePlugins: [] }, text));
const spans = (text, kind) =>
  Array.from(html(text).matchAll(new RegExp(`<code class="[^"]*${kind}[^"]*">([^<]*)`, "g")), ([, inside]) =>
    inside.replaceAll("&quot;", '"').trim(),
  );

test.each([
  "$200 and a flat $300",
  "$20,000 and $30,000",
  "$5-$10, or $5/$10",
  "$5 + $10 = $15",
  "$ 200 and a flat $ 300",
  "$ 200 und $ 300",
  "$ 5 - $ 10",
  "200 $ or 300 $",
  "5$, 6$ and 7$",
  "in US$ or in AU$",
  "US$5 or 5$ a day",
  "Set $HOME and $PATH",
  "Income ($) against rent ($)",
  "from $.50 to $.75",
  "$5\n\nand x$",
  String.raw`\$x\$`,
])("%j is text, with every dollar sign", (text) => {
  expect(spans(text, "math")).toEqual([]);
  expect(html(text).split("$").length).toBe(text.split("$").length);
});

test.each([
  "$x$",
  "$2x + 1$",
  "$a*b*c$",
  String.raw`$x = \$5$`,
  "$$x^2$$",
  "$ x^2 $",
  "$ x $",
  "$ 5 $",
  "$ a + b $",
  "$ 2x + 1 $",
  "$x_i $",
  "$ mean $",
  "$ z = (x - mean) / std dev $",
  String.raw`$ \frac{a}{b} $`,
  String.raw`$\text{sum of the rows} / n $`,
  String.raw`$ 3 \sigma $`,
])("%j is a formula", (formula) => {
  const tex = formula.replace(/^\$+|\$+$/g, "").trim();
  expect(spans(`So ${formula} holds.`, "math")).toEqual([tex]);
});

test.each([
  ["It is $5 for $x^2$ and $6 for $ y $.", ["x^2", "y"]],
  ["**$200** or **$300**, where $p = 1$", ["p = 1"]],
  ["$5 ($n$ times)", ["n"]],
  [String.raw`$\times$2 and $ \sigma = $ 3`, [String.raw`\times`, String.raw`\sigma =`]],
  ["> $a +\n> b$", ["a + b"]],
  ["`$x$` and\n\n$$\ny\n$$", ["y"]],
  ["| a | b |\n|-|-|\n| $5 | $x$ |", ["x"]],
])("%j has the formulas %j", (text, formulas) => expect(spans(text, "math")).toEqual(formulas));

test("no Markdown is read inside a figure, and no figure inside code", () => {
  const [first, second] = ['{{mean("_a_ *b* (g)")}}', "{{rows()}}"];
  const text = `**$${first}** and $${second}, not \`${second}\` or {{name}}`;
  expect([spans(text, "live-figure"), spans(text, "math")]).toEqual([[first, second], []]);
});

test("tables, task lists and single line breaks", () => {
  expect(html("a\nb")).toBe("<p>a<br/>\nb</p>");
  expect(html("| a |\n|-|\n| 1 |")).toContain("<td>1</td>");
  expect(html("- [x] done")).toContain('checked=""');
});
