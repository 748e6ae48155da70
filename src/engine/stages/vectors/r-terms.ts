import { UserError } from "../../problems";
import { formatNumber, quoted, shorten } from "../../wording";

/*
 * The part of R's model formulas that Spark takes. From the tightest: brackets, ^, :, *, then + and −.
 * Wilkinson and Rogers (1973), "Symbolic Description of Factorial Models for Analysis of Variance".
 */

/** Every column but the label. */
const DOT = null;
type Factor = string | typeof DOT;

/** A product of columns, or an intercept. They take effect from left to right. */
type Part = ({ factors: Factor[] } | { intercept: boolean }) & { isRemoved: boolean };

export interface ParsedFormula {
  label?: string;
  parts: Part[];
  hasIntercept: boolean;
}

const MOST_PARTS = 5000;
const MOST_DEPTH = 50;
/** Spark has no backticks here, but names with spaces need them. */
const TOKEN = /\s*(?:((?:\p{L}|\.[\p{L}_])[\p{L}\p{N}._]*)|`((?:[^`]|``)+)`|(\d+|\S))/guy;

interface Token {
  name?: string;
  text: string;
  at: number;
}

function tokensOf(formula: string): Token[] {
  return Array.from(formula.matchAll(TOKEN), ({ 0: whole, 1: plain, 2: backticked, index }) => ({
    name: plain ?? backticked?.replaceAll("``", "`"),
    text: whole.trimStart(),
    at: index + whole.length - whole.trimStart().length,
  }));
}

function assertFew(count: number): void {
  if (count <= MOST_PARTS) return;
  throw new UserError(`The formula expands to over ${formatNumber(MOST_PARTS)} terms. Cross fewer columns.`);
}

/** An intercept has no products, and a product with a removed term is removed. */
function interact(left: Part[], right: Part[]): Part[] {
  const [lefts, rights] = [left, right].map((parts) => parts.filter((part) => "factors" in part));
  assertFew(lefts.length * rights.length);
  return lefts.flatMap((one) =>
    rights.map((other) => ({
      factors: [...one.factors, ...other.factors],
      isRemoved: one.isRemoved || other.isRemoved,
    })),
  );
}

function cross(left: Part[], right: Part[]): Part[] {
  const parts = [...left, ...right, ...interact(left, right)];
  assertFew(parts.length);
  return parts;
}

export function parseFormula(formula: string): ParsedFormula {
  const tokens = tokensOf(formula);
  let next = 0;
  const take = (text: string): boolean => tokens[next]?.text === text && ++next > 0;
  function refuse(wanted: string): never {
    const token = tokens[next];
    const found = token ? `has ${quoted(shorten(token.text, 30))} at character ${token.at + 1}` : "ends";
    const advice = token?.name ? " Put a name that has spaces between backticks." : "";
    throw new UserError(`The formula ${found}, where it needs ${wanted}.${advice}`);
  }

  function single(depth: number): Part[] {
    const name = tokens[next]?.name;
    if (name !== undefined && ++next) return [{ factors: [name], isRemoved: false }];
    if (take(".")) return [{ factors: [DOT], isRemoved: false }];
    if (take("0") || take("1")) return [{ intercept: tokens[next - 1].text === "1", isRemoved: false }];
    if (!take("(")) refuse("a column, a dot, 0, 1 or a bracket");
    if (depth >= MOST_DEPTH)
      throw new UserError(`The formula has over ${MOST_DEPTH} brackets inside each other. Use fewer.`);
    const inner = sum(depth + 1);
    return take(")") ? inner : refuse("a closing bracket");
  }

  function power(depth: number): Part[] {
    const base = single(depth);
    if (!take("^")) return base;
    if (!/^[1-9]\d?$/.test(tokens[next]?.text ?? "")) refuse("a whole number from 1 to 99");
    let parts = base;
    for (let degree = Number(tokens[next++].text); degree > 1; degree--) parts = cross(parts, base);
    return parts;
  }

  function interaction(depth: number): Part[] {
    let parts = power(depth);
    while (take(":")) parts = interact(parts, power(depth));
    return parts;
  }

  function crossing(depth: number): Part[] {
    let parts = interaction(depth);
    while (take("*")) parts = cross(parts, interaction(depth));
    return parts;
  }

  function sum(depth: number): Part[] {
    const parts = crossing(depth);
    while (take("+") || take("-")) {
      const removes = tokens[next - 1].text === "-";
      parts.push(...crossing(depth).map((part) => ({ ...part, isRemoved: part.isRemoved || removes })));
      assertFew(parts.length);
    }
    return parts;
  }

  const label = tokens[0]?.name;
  if (label !== undefined) next++;
  if (!take("~")) refuse("a ~ after the label, as in y ~ a + b");
  const parts = sum(0);
  if (next < tokens.length) refuse("one of + - : * ^");
  const last = parts.findLast((part) => "intercept" in part);
  return { label, parts, hasIntercept: !last || ("intercept" in last && last.intercept !== last.isRemoved) };
}

export function namedColumnsOf({ parts }: ParsedFormula): string[] {
  return [
    ...new Set(
      parts.flatMap((part) => ("factors" in part ? part.factors.filter((name) => name !== DOT) : [])),
    ),
  ];
}

export function hasDot({ parts }: ParsedFormula): boolean {
  return parts.some((part) => "factors" in part && part.factors.includes(DOT));
}

const unordered = (term: readonly string[]): string => JSON.stringify(term.toSorted());

function distinct(terms: string[][]): string[][] {
  const seen = new Set<string>();
  return terms.filter((term) => seen.size < seen.add(unordered(term)).size);
}

/** The products that the dots make, the shortest first. */
function expand(factors: readonly Factor[], columns: readonly string[]): string[][] {
  let products: string[][] = [[]];
  for (const factor of factors.toReversed()) {
    const [names, rests] = [factor === DOT ? columns : [factor], products];
    assertFew(names.length * rests.length);
    products = distinct(names.flatMap((name) => rests.map((rest) => [...new Set([name, ...rest])])));
    products.sort((a, b) => a.length - b.length);
  }
  return products;
}

/** The terms that stay, each a column or a product of columns. a:b and b:a are one. */
export function resolveTerms({ parts }: ParsedFormula, dotColumns: readonly string[]): string[][] {
  let terms: string[][] = [];
  for (const part of parts) {
    if (!("factors" in part)) continue;
    const own = expand(part.factors, dotColumns);
    const removed = new Set(own.map(unordered));
    terms = part.isRemoved ? terms.filter((term) => !removed.has(unordered(term))) : [...terms, ...own];
    assertFew(terms.length);
  }
  return distinct(terms);
}

/** A column's name as a formula takes it. */
export function inFormula(name: string): string {
  return /^\p{L}[\p{L}\p{N}._]*$/u.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}
