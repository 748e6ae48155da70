import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lackingCss, lackingScript } from "../../scripts/browser-support";

function textsIn(folder: string, wanted: RegExp) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => wanted.test(name) && !/\.test\.|testing/.test(name))
    .map((name) => readFileSync(join(folder, name), "utf8"));
}

/** From the source's text, so that the bundler's own account is checked against another. */
function packagesImportedIn(...folders: string[]) {
  const imports = /(?:^import (?!type)(?:[^;"]*from )?|\bimport\()"((?:@[\w.-]+\/)?\w[\w.-]*)["/]/gm;
  const texts = folders.flatMap((folder) => textsIn(folder, /\.tsx?$/));
  return [...new Set(texts.flatMap((text) => [...text.matchAll(imports)].map(([, name]) => name)))];
}

function expectCredited(file: string, packages: string[]) {
  const text = readFileSync(file, "utf8");
  expect(packages.filter((name) => !text.includes(`\n## ${name} `))).toEqual([]);
  expect(text).toContain("## Stop-word lists");
  expect(text).toContain(readFileSync("node_modules/hyparquet/LICENSE", "utf8").trim());
}

test("the app credits what the page, the worker and the service worker include", () => {
  const imported = packagesImportedIn("src/ui", "src/workers", "src/engine");
  const workbox = [...readFileSync("dist/app/sw.js", "utf8").matchAll(/workbox:([a-z-]+):/g)].map(
    ([, name]) => `workbox-${name}`,
  );
  expect([...imported, ...workbox]).toEqual(
    expect.arrayContaining(["react", "hyparquet-compressors", "workbox-core"]),
  );
  // fzstd comes only by way of another of the worker's libraries.
  expectCredited("dist/app/licences.md", [...imported, ...workbox, "fzstd"]);
});

test("the command credits what it includes", () => {
  expectCredited("dist/cli/licences.md", [...packagesImportedIn("src/cli", "src/engine"), "sirv"]);
});

test("no chunk imports the worker's entry, which WebKit would run a second time", () => {
  const [entry] = readdirSync("dist/app/assets").filter((name) => name.startsWith("engine.worker"));
  expect(entry).toBeDefined();
  const imports = new RegExp(`(from|import)\\(?["\`]\\./${entry}`);
  expect(textsIn("dist/app", /\.js$/).filter((script) => imports.test(script))).toHaveLength(0);
});

/** What a supported browser may lack, and why the app works there all the same. */
const HARMLESS_CSS = {
  "@property": "A result that is being replaced turns pale in one step.",
  "align-content: safe": "A note starts at the top of its slide.",
  "break-after: avoid": "A printed heading may end a page.",
  "field-sizing": "A field keeps a fixed width.",
  "font-family: math": "Formulas take the next font in their list.",
  "font-size-adjust": "Temml only switches it off.",
  "math-shift": "An exponent under a root stands slightly higher.",
  "overflow-anchor": "It switches off what such a browser does not do.",
  "scrollbar-width": "Scroll bars keep their usual width.",
  zoom: "Firefox before 126 does not magnify slides, or shrink the report to the paper.",
};
const HARMLESS_SCRIPT = {
  "Error.captureStackTrace": "Libraries test for it first.",
  ".captureStackTrace()": "Libraries test for it first.",
  ".getTextInfo()": "React Aria tests for it first.",
  ".startViewTransition()": "React calls it only for <ViewTransition>, which the app does not use.",
  ".skipTransition()": "The same.",
  ".getComposedRanges()": "CodeMirror tests for it first.",
  ".isInputPending()": "The same.",
  requestIdleCallback: "The same.",
  cancelIdleCallback: "CodeMirror calls it only where there is requestIdleCallback.",
  ".timeRemaining()": "The same.",
  ".getTextFormats()": "CodeMirror calls it only where there is EditContext.",
  ".updateCharacterBounds()": "The same.",
  ".updateSelectionBounds()": "The same.",
  ".updateText()": "The same.",
};

test("the style sheets need no browser newer than the supported ones", () => {
  const lacking = lackingCss(textsIn("dist/app", /\.css$/).join("\n"));
  expect(lacking.filter((name) => !(name in HARMLESS_CSS))).toEqual([]);
});

test("the scripts need no browser newer than the supported ones", () => {
  const lacking = lackingScript(textsIn("dist/app", /\.js$/));
  expect(lacking.filter((name) => !(name in HARMLESS_SCRIPT))).toEqual([]);
});
