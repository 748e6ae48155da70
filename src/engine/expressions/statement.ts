import type { SyntaxNode } from "@lezer/common";
import { quoted } from "../wording";
import { describeType, describeValue } from "./check";
import { Mistake, type Span } from "./mistake";
import { childNodes, parse, unquotedName } from "./parse";
import { type Mention, Reader, type Scope, settled } from "./read";
import type { Expression } from "./tree";

/** A column of the result: one of the input's, of any type, or a new one. */
export type Selected = { name: string; span: Span } & ({ copies: string } | { expression: Expression });

export interface Statement {
  selected: Selected[];
  /** It has a *, so it also keeps any columns that the scope does not know. */
  keepsOthers: boolean;
  /** It starts with a * that leaves nothing out. */
  startsWithAll: boolean;
  filter?: { expression: Expression; span: Span };
  mentions: Mention[];
}

function selectedBy(item: SyntaxNode, reader: Reader, scope: Scope): Selected[] {
  const [value, alias] = childNodes(item);
  const span = { from: value.from, to: value.to };
  const nameOf = (node: SyntaxNode): string => reader.field(node)?.name ?? unquotedName(reader.textOf(node));
  if (value.name === "Star") {
    const leftOut = childNodes(value).slice(1).map(nameOf);
    return scope.fields
      .filter(({ name }) => !leftOut.includes(name))
      .map(({ name }) => ({ name, span, copies: name }));
  }
  const name = alias && unquotedName(reader.textOf(alias.lastChild!));
  if (name === "") throw new Mistake("A column needs a name that is not empty.", alias);
  if (value.name === "Column") {
    const copies = nameOf(value);
    return [{ name: name ?? copies, span, copies }];
  }
  // Spark would name it after its own spelling of the expression.
  return [{ name: name ?? reader.textOf(value), span, expression: settled(reader.expression(value)) }];
}

/** Throws a `Mistake` at the first fault. */
export function readStatement(source: string, scope: Scope): Statement {
  const top = parse(source, "Statement", scope.fields);
  const reader = new Reader(source, scope);
  const table = top.getChild("Source")!;
  if (unquotedName(reader.textOf(table)) !== "__THIS__")
    throw new Mistake(
      `There is no table ${quoted(reader.textOf(table))}. The table that reaches this stage is called __THIS__.`,
      table,
      "__THIS__",
    );

  const items = top.getChildren("Item");
  const selected = items.flatMap((item) => selectedBy(item, reader, scope));
  const names = new Set<string>();
  const repeated = selected.find(({ name }) => names.size === names.add(name).size);
  if (repeated)
    throw new Mistake(
      `The result would have two columns named ${quoted(repeated.name)}. Give one another name with AS, or leave the old one out with * EXCEPT (…).`,
      repeated.span,
    );
  const keepsOthers = items.some((item) => item.getChild("Star"));
  const startsWithAll = reader.textOf(items[0]) === "*";
  if (selected.length === 0 && !scope.open)
    throw new Mistake("No column is left. Select at least one.", items[0]);

  const condition = top.getChild("Filter")?.lastChild;
  if (!condition) return { selected, keepsOthers, startsWithAll, mentions: reader.mentions };
  const test = reader.expression(condition);
  if (test.type !== "boolean" && test.type !== "unknown")
    throw new Mistake(
      `WHERE needs true or false, but ${describeValue(test)} is ${describeType(test)}. Write a comparison, such as x > 0.`,
      condition,
    );
  const filter = {
    expression: { ...test, type: "boolean" as const },
    span: { from: condition.from, to: condition.to },
  };
  return { selected, keepsOthers, startsWithAll, filter, mentions: reader.mentions };
}
