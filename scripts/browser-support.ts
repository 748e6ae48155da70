import { createRequire } from "node:module";
import type { CompatData, Identifier } from "@mdn/browser-compat-data";
import { parse, walk } from "css-tree";
import { parseSync, Visitor } from "vite";
import { OLDEST_BROWSERS } from "./browsers";

const data: CompatData = createRequire(import.meta.url)("@mdn/browser-compat-data");
type Browser = keyof typeof OLDEST_BROWSERS;
const BROWSERS = Object.keys(OLDEST_BROWSERS) as Browser[];

/** The version from which a browser has a feature, with no prefix or flag. */
function versionWith(feature: Identifier, browser: Browser): number {
  const statements = [feature.__compat?.support[browser] ?? []].flat();
  const versions = statements
    .filter(({ prefix, flags, alternative_name }) => !prefix && !flags && !alternative_name)
    .filter(
      ({ version_removed }) =>
        !version_removed || parseFloat(version_removed) > Number(OLDEST_BROWSERS[browser]),
    )
    .map(({ version_added }) => parseFloat(String(version_added).replace("≤", "")) || Infinity);
  return Math.min(...versions);
}

function isLacking(feature: Identifier | undefined): boolean {
  if (!feature?.__compat) return false;
  return BROWSERS.some((browser) => versionWith(feature, browser) > Number(OLDEST_BROWSERS[browser]));
}

function childOf(parent: Identifier | undefined, name: string): Identifier | undefined {
  return parent && Object.hasOwn(parent, name) ? parent[name] : undefined;
}

/** Every feature below `parent`, at any depth, with its name. */
function featuresUnder(parent: Identifier): [string, Identifier][] {
  return Object.entries(parent).flatMap(([name, child]) =>
    name === "__compat" ? [] : [[name, child as Identifier], ...featuresUnder(child as Identifier)],
  );
}

/** The properties, keywords, functions, selectors and at-rules that one of the oldest browsers lacks, by MDN's data. */
export function lackingCss(css: string): string[] {
  const { properties, selectors, types, "at-rules": atRules } = data.css;
  const functions = featuresUnder(types);
  const found = new Set<string>();
  const check = (label: string, feature?: Identifier): unknown => isLacking(feature) && found.add(label);
  walk(parse(css, { parseCustomProperty: true }), function (node) {
    const property = this.declaration?.property ?? "";
    if (node.type === "Declaration") check(node.property, childOf(properties, node.property));
    else if (node.type === "Atrule") check(`@${node.name}`, childOf(atRules, node.name));
    else if (node.type === "PseudoClassSelector" || node.type === "PseudoElementSelector")
      check(`:${node.name}`, childOf(selectors, node.name));
    else if (node.type === "Identifier" && !isLacking(childOf(properties, property)))
      check(`${property}: ${node.name}`, childOf(childOf(properties, property), node.name));
    else if (node.type === "Function") {
      const meanings = functions.filter(([name]) => name === node.name);
      if (meanings.every(([, feature]) => isLacking(feature))) check(`${node.name}()`, meanings[0]?.[1]);
    }
  });
  // The build adds a prefixed form where one is needed and exists.
  return [...found].filter((name) => !css.includes(`-webkit-${name}:`)).sort();
}

const GLOBALS = Object.assign({}, data.api, data.javascript.builtins, { WebAssembly: data.webassembly.api });

/** Methods that an old browser lacks on every object that has them, so that the name alone tells. */
function lackingMethods(): Set<string> {
  const [lacking, present] = [new Set<string>(), new Set<string>()];
  for (const [name, feature] of featuresUnder(GLOBALS))
    (isLacking(feature) ? lacking : present).add(name.replace(/_static$/, ""));
  return new Set([...lacking].filter((name) => !present.has(name)));
}

/**
 * The globals, static members, methods and selectors in scripts that one of the oldest browsers lacks.
 * There are no types to go by, so a method is passed over if the scripts define one of the same name.
 */
export function lackingScript(scripts: readonly string[]): string[] {
  const [found, called, defined] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const define = ({ key }: { key: object }): unknown => "name" in key && defined.add(String(key.name));
  const checkSelectors = (text: string): void => {
    for (const [, name] of text.matchAll(/[\w\])(]:([a-z-]+)\(/g))
      if (isLacking(childOf(data.css.selectors, name))) found.add(`:${name}`);
  };
  const checkGlobal = (callee: { type: string; name?: unknown }): void => {
    const name = callee.type === "Identifier" ? String(callee.name) : "";
    if (isLacking(childOf(GLOBALS, name) ?? childOf(GLOBALS.Window, name))) found.add(name);
  };
  const visitor = new Visitor({
    Property: define,
    MethodDefinition: define,
    PropertyDefinition: define,
    ExportSpecifier: ({ exported }) => define({ key: exported }),
    AssignmentExpression: ({ left }) => left.type === "MemberExpression" && define({ key: left.property }),
    Literal: ({ value }) => typeof value === "string" && checkSelectors(value),
    TemplateElement: ({ value }) => checkSelectors(value.raw),
    NewExpression: ({ callee }) => checkGlobal(callee),
    CallExpression({ callee }) {
      checkGlobal(callee);
      if (callee.type === "MemberExpression" && !callee.computed) called.add(callee.property.name);
    },
    MemberExpression(node) {
      if (node.computed || node.object.type !== "Identifier") return;
      const [owner, { name }] = [childOf(GLOBALS, node.object.name), node.property];
      if (isLacking(childOf(owner, `${name}_static`) ?? childOf(owner, name)))
        found.add(`${node.object.name}.${name}`);
    },
  });
  for (const script of scripts) visitor.visit(parseSync("script.js", script).program);
  for (const name of lackingMethods()) if (called.has(name) && !defined.has(name)) found.add(`.${name}()`);
  return [...found].sort();
}
