import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lackingCss, lackingScript } from "./browser-support";
import { OLDEST_BROWSERS } from "./browsers";

test("newer CSS is found, and older CSS is not", () => {
  const newer = "@scope (a) { b:open:has(c) { field-sizing: content; top: anchor(top); text-wrap: pretty } }";
  expect(lackingCss(newer)).toEqual([":has", ":open", "@scope", "anchor()", "field-sizing", "text-wrap"]);
  expect(lackingCss("a:is(b) { display: grid; color: light-dark(red, rgb(0 0 0)) }")).toEqual([]);
});

test("newer JavaScript is found, and older JavaScript is not", () => {
  const newer =
    "Promise.try(f); a.isSubsetOf(b); new Float16Array(1); requestIdleCallback(f); q('a:state(b)')";
  expect(lackingScript([newer])).toEqual(
    expect.arrayContaining(["Promise.try", ".isSubsetOf()", "Float16Array", "requestIdleCallback", ":state"]),
  );
  expect(lackingScript(["a.toSorted(); Object.hasOwn(a, b); c = { union() {} }; c.union()"])).toEqual([]);
});

test("the docs name the browsers that the build is for", () => {
  const { chrome, firefox, safari } = OLDEST_BROWSERS;
  expect(readFileSync("docs/hosting.md", "utf8")).toContain(
    `Chrome or Edge ${chrome}, Firefox ${firefox} or Safari ${safari}`,
  );
});
