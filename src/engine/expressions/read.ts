import type { SyntaxNode } from "@lezer/common";
import { UserError } from "../problems";
import type { ColumnType } from "../table/column";
import { quoted, quotedList } from "../wording";
import { call } from "./check";
import { adviceOnUnknown, entriesNamed, functionNames } from "./functions/table";
import { BadCall, Mistake, type Span } from "./mistake";
import { nearestName, writtenName } from "./names";
import { childNodes, parse, unquotedName, unquotedText } from "./parse";
import { type ColumnReference, type Expression, literal, type Value } from "./tree";

export const MOST_NESTING = 40;
/** a + b + c is a chain, which may be much longer than brackets may be deep. */
const LINKS_PER_LEVEL = 5;

interface Named {
  readonly name: string;
  readonly type: ColumnType;
  readonly hasTime?: boolean;
}

/** A table's columns or a schema's fields. Where it is `open`, any other name is taken on trust. */
export interface Scope {
  readonly fields: readonly Named[];
  readonly open?: boolean;
}

export interface Mention extends Span {
  name: string;
}

const OPERATOR_NAMES: Record<string, string> = { "==": "=", "<>": "!=", "||": "concat", "<=>": "equal_null" };
const CAST_NAMES: Record<string, string> = {
  integer: "int",
  smallint: "int",
  short: "int",
  tinyint: "int",
  byte: "int",
  long: "bigint",
  float: "double",
  real: "double",
  varchar: "string",
  char: "string",
  timestamp_ntz: "timestamp",
  ...Object.fromEntries(
    ["int", "bigint", "double", "string", "boolean", "date", "timestamp"].map((name) => [name, name]),
  ),
};
/** Their first argument is a bare word, such as DAY. */
const TAKES_UNIT = ["extract", "timestampadd", "timestampdiff"];
const UNIT_FORMS: Record<string, string> = {
  dateadd: "timestampadd",
  date_add: "timestampadd",
  datediff: "timestampdiff",
  date_diff: "timestampdiff",
};
const SPLIT_FORMS: Record<string, string> = {
  size: "split size",
  array_size: "split size",
  cardinality: "split size",
  get: "split item",
  element_at: "split element",
  try_element_at: "split element",
};

const own = (names: Record<string, string>, key: string): string | undefined =>
  Object.hasOwn(names, key) ? names[key] : undefined;

export function referenceTo({ name, type, hasTime }: Named): ColumnReference {
  if (type === "tokens" || type === "vector")
    throw new UserError(
      `${quoted(name)} is a ${type} column, which a formula cannot read. Use numbers, text, dates or true and false.`,
    );
  return { kind: "column", name, type: type !== "date" ? type : hasTime === false ? "date" : "timestamp" };
}

/** Turns the syntax of one text into checked expressions. */
export class Reader {
  /** Every place where the text names a column. */
  readonly mentions: Mention[] = [];
  private readonly source: string;
  private readonly scope: Scope;
  private depth = 0;

  constructor(source: string, scope: Scope) {
    this.source = source;
    this.scope = scope;
  }

  textOf({ from, to }: Span): string {
    return this.source.slice(from, to);
  }

  private wordOf(node: Span): string {
    return this.textOf(node).toLowerCase();
  }

  /** Case does not matter, as in Spark, unless two columns differ only in that. */
  field(node: Span): Named | undefined {
    const { fields, open } = this.scope;
    const name = unquotedName(this.textOf(node));
    const alike = fields.filter((field) => field.name.toLowerCase() === name.toLowerCase());
    const found = alike.find((field) => field.name === name) ?? (alike.length === 1 ? alike[0] : undefined);
    if (!found && !open) throw this.unknownColumn(name, node);
    this.mentions.push({ name: found?.name ?? name, from: node.from, to: node.to });
    return found;
  }

  private unknownColumn(name: string, span: Span): Mistake {
    const names = this.scope.fields.map((field) => field.name);
    const unquoted = names.find(
      (other) => other.length > name.length && this.source.startsWith(other, span.from),
    );
    const nearest = unquoted ?? nearestName(name, names);
    const advice = nearest
      ? `Did you mean ${writtenName(nearest)}?`
      : (adviceOnUnknown(name.toLowerCase(), true) ??
        `Choose from ${quotedList(names, 8)}, or put text between quotes.`);
    const place = unquoted ? { from: span.from, to: span.from + unquoted.length } : span;
    const mistake = new Mistake(
      `There is no column ${quoted(name)}. ${advice}`,
      place,
      nearest && writtenName(nearest),
    );
    mistake.lacks = name;
    return mistake;
  }

  expression(node: SyntaxNode, isLink = false): Expression {
    const step = isLink ? 1 : LINKS_PER_LEVEL;
    if ((this.depth += step) > (MOST_NESTING + 1) * LINKS_PER_LEVEL)
      throw new Mistake(
        `The formula is nested too deeply: the limit is ${MOST_NESTING} levels. Split it over several stages.`,
        node,
      );
    try {
      return this.read(node, childNodes(node));
    } catch (error) {
      throw error instanceof UserError && !(error instanceof Mistake)
        ? new Mistake(error.message, node)
        : error;
    } finally {
      this.depth -= step;
    }
  }

  /** A mistake in an argument is shown at that argument. */
  private call(
    name: string,
    nodes: readonly (SyntaxNode | undefined)[],
    args?: (Expression | Value)[],
  ): Expression {
    const values = args ?? nodes.map((node) => this.expression(node!));
    try {
      return call(name, ...values);
    } catch (error) {
      const blamed = error instanceof BadCall && nodes[error.argument ?? -1];
      if (!blamed) throw error;
      const text = blamed.name === "Text" && unquotedText(this.textOf(blamed));
      const meant = this.scope.fields.find((field) => field.name === text);
      throw new Mistake(error.message, blamed, meant && writtenName(meant.name));
    }
  }

  private read(node: SyntaxNode, children: SyntaxNode[]): Expression {
    const [first, second, third] = children;
    const operands = children.filter(({ name }) => !["Not", "Between", "And", "In", "Like"].includes(name));
    const negatedIf = (test: Expression): Expression => (node.getChild("Not") ? call("NOT", test) : test);
    switch (node.name) {
      case "Column": {
        const field = this.field(node);
        return field
          ? referenceTo(field)
          : { kind: "column", type: "unknown", name: unquotedName(this.textOf(node)) };
      }
      case "Number":
        return this.number(node);
      case "Text":
        return literal(unquotedText(this.textOf(node)));
      case "Null":
        return literal(null);
      case "Truth":
        return literal(this.wordOf(node) === "true");
      case "TypedText":
        return this.typedText(first, second);
      case "Brackets":
        return this.expression(first);
      case "Negation":
        return this.call("NOT", operands);
      case "Sign":
        return this.call(this.source[node.from] === "-" ? "negative" : "positive", children);
      case "Logic":
      case "Operation":
        return this.operation(first, this.textOf(second), third);
      case "Range":
        return negatedIf(this.call("BETWEEN", operands));
      case "Membership":
        return negatedIf(this.call("IN", operands));
      case "Match":
        return negatedIf(this.call(this.wordOf(node.getChild("Like")!), operands));
      case "Test": {
        const last = children.at(-1)!;
        if (node.getChild("Distinct")) {
          const same = this.call("equal_null", [first, last]);
          return node.getChild("Not") ? same : call("NOT", same);
        }
        if (last.name === "Null") return this.call(node.getChild("Not") ? "isnotnull" : "isnull", [first]);
        return negatedIf(this.call("equal_null", [first, last]));
      }
      case "Choice":
        return this.choice(node, second);
      case "Cast":
        if (!/^(try_)?cast$/.test(this.wordOf(first)))
          throw new Mistake("AS belongs in CAST(value AS type).", third);
        return this.cast(second, children[3], children[5]);
      case "ShortCast":
        return this.cast(first, second);
      case "Subscript":
        return this.split("split item", first, [second]);
      case "FromCall":
        return this.fromCall(first, second, children[3], children[5]);
      case "Call":
        return this.namedCall(first, children.slice(1));
      default:
        throw new UserError(
          "An interval can only be added to a date or taken from one, as in day + INTERVAL 7 DAYS.",
        );
    }
  }

  private number(node: SyntaxNode): Expression {
    const [, digits, ending] = /^([\d.]+(?:e[+-]?\d+)?)(.*)$/.exec(this.wordOf(node))!;
    if (!/^(bd|[dflsy])?$/.test(ending))
      throw new UserError(
        `${quoted(this.textOf(node))} is not a number. Write * to multiply, or put a column's name between backticks.`,
      );
    const value = Number(digits);
    return /^\d+$/.test(digits) && !/[df]/.test(ending)
      ? literal(value)
      : { kind: "literal", type: "number", value };
  }

  private typedText(word: SyntaxNode, text: SyntaxNode): Expression {
    const type = this.wordOf(word);
    if (type !== "date" && type !== "timestamp")
      throw new Mistake("An operator or a comma is missing before this text.", text);
    const date = this.call(type, [text]);
    if (date.kind === "literal" && date.value === null)
      throw new Mistake(
        `${this.textOf(text)} is not a date. Write it as '2024-03-31' or '2024-03-31 14:30:00'.`,
        text,
      );
    return date;
  }

  private operation(left: SyntaxNode, sign: string, right: SyntaxNode): Expression {
    const before = this.expression(left, true);
    if (right.name === "Interval" && (sign === "+" || sign === "-")) {
      const [, count, unit] = childNodes(right);
      const amount = call(sign === "-" ? "negative" : "positive", this.expression(count));
      const moved = this.call("timestampadd", [unit, count, left], [this.wordOf(unit), amount, before]);
      return before.type === "date" && !/^(hour|minute|second)/.test(this.wordOf(unit))
        ? call("date", moved)
        : moved;
    }
    const name = own(OPERATOR_NAMES, sign) ?? sign.toUpperCase();
    const after = this.expression(right);
    if (name === "concat" && before.kind === "call" && before.entry.name === name)
      return call(name, ...before.args, after);
    return this.call(name, [left, right], [before, after]);
  }

  private choice(node: SyntaxNode, afterCase: SyntaxNode): Expression {
    const subject = afterCase.name === "Branch" ? undefined : this.expression(afterCase);
    const [nodes, args]: [(SyntaxNode | undefined)[], Expression[]] = [[], []];
    for (const branch of node.getChildren("Branch")) {
      const [, test, , result] = childNodes(branch);
      const tested = this.expression(test);
      nodes.push(test, result);
      args.push(
        subject ? this.call("=", [afterCase, test], [subject, tested]) : tested,
        this.expression(result),
      );
    }
    const otherwise = node.getChild("Otherwise")?.lastChild ?? undefined;
    return this.call("CASE", [...nodes, otherwise], [...args, otherwise ? this.expression(otherwise) : null]);
  }

  private cast(value: SyntaxNode, type: SyntaxNode, decimals?: SyntaxNode): Expression {
    const word = this.wordOf(type);
    if (/^(dec|decimal|numeric)$/.test(word))
      return call("round", this.call("double", [value]), decimals ? this.number(decimals) : 0);
    const name = own(CAST_NAMES, word);
    if (name) return this.call(name, [value]);
    throw new Mistake(
      `There is no type ${quoted(this.textOf(type))}. Choose DOUBLE, INT, BIGINT, STRING, BOOLEAN, DATE or TIMESTAMP.`,
      type,
    );
  }

  /** There are no lists, so split(…) is read together with what picks from it. */
  private split(name: string, list: SyntaxNode, rest: SyntaxNode[]): Expression {
    const [word, ...args] = childNodes(list);
    if (list.name !== "Call" || this.wordOf(word) !== "split" || args.length !== 2)
      throw new Mistake("Only split(text, pattern) makes a list to pick from or count.", list);
    return this.call(name, [...args, ...rest]);
  }

  private fromCall(word: SyntaxNode, first: SyntaxNode, second: SyntaxNode, third?: SyntaxNode): Expression {
    const name = this.wordOf(word);
    if (name !== "trim") return this.namedCall(word, third ? [first, second, third] : [first, second]);
    const side = /^(both|leading|trailing)\b/.exec(this.wordOf(first))?.[0];
    const characters = !side ? first : first.name === "TypedText" ? first.lastChild! : undefined;
    const trim = side === "leading" ? "ltrim" : side === "trailing" ? "rtrim" : "trim";
    return this.call(trim, characters ? [characters, second] : [second]);
  }

  private namedCall(word: SyntaxNode, args: SyntaxNode[]): Expression {
    const written = this.wordOf(word);
    const name = (args.length === 3 && own(UNIT_FORMS, written)) || written;
    const splitForm = own(SPLIT_FORMS, name);
    if (splitForm && args.length > 0) return this.split(splitForm, args[0], args.slice(1));
    if (entriesNamed(name).length === 0) {
      const advice = adviceOnUnknown(name, false);
      const nearest = advice ? undefined : nearestName(name, functionNames());
      const wayOut =
        advice ?? (nearest ? `Did you mean ${nearest}?` : "Choose one from the list under the formula.");
      throw new Mistake(`There is no function ${quoted(this.textOf(word))} here. ${wayOut}`, word, nearest);
    }
    const hasUnit = TAKES_UNIT.includes(name) && args[0]?.name === "Column";
    return this.call(
      name,
      args,
      args.map((arg, at) => (hasUnit && at === 0 ? this.wordOf(arg) : this.expression(arg))),
    );
  }
}

export interface Formula {
  expression: Expression;
  mentions: Mention[];
}

/** A NULL on its own, or a column that is not there yet, is treated as a number. */
export function settled(expression: Expression): Expression {
  return expression.type === "unknown" ? { ...expression, type: "number" } : expression;
}

/** Throws a `Mistake` at the first fault. */
export function readFormula(source: string, scope: Scope): Formula {
  const reader = new Reader(source, scope);
  const expression = settled(reader.expression(parse(source, "Formula", scope.fields).firstChild!));
  return { expression, mentions: reader.mentions };
}
