import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippetCompletion,
} from "@codemirror/autocomplete";
import type { FunctionHelp } from "../../../engine/expressions/functions/table";
import { writtenName } from "../../../engine/expressions/names";
import type { Field } from "../../../engine/table/schema";

export interface Vocabulary {
  fields: readonly Field[];
  functions: readonly FunctionHelp[];
}

const PHRASES: Completion[] = [
  snippetCompletion("CASE WHEN ${condition} THEN ${value} ELSE ${otherwise} END", {
    label: "CASE",
    detail: "WHEN … THEN … ELSE … END",
  }),
  snippetCompletion("CAST(${value} AS ${DOUBLE})", { label: "CAST", detail: "(value AS type)" }),
  snippetCompletion("BETWEEN ${low} AND ${high}", { label: "BETWEEN", detail: "low AND high" }),
  ...[
    "AND",
    "OR",
    "NOT",
    "IN",
    "LIKE",
    "IS NULL",
    "IS NOT NULL",
    "NULL",
    "WHEN",
    "THEN",
    "ELSE",
    "END",
    "AS",
    "FROM",
    "WHERE",
    "__THIS__",
  ].map((label) => ({ label })),
];

/** Texts, and names between backticks. The last may be unfinished. */
const QUOTED = /'(?:[^'\\]|\\.)*('|$)|"(?:[^"\\]|\\.)*("|$)|`[^`]*(`|$)/g;

/** The function whose brackets are open at the end of some text. */
export function enclosingFunction(before: string): string | undefined {
  const open: string[] = [];
  for (const [sign, name] of before.replaceAll(QUOTED, " ").matchAll(/(\w*)\s*\(|\)/g)) {
    if (sign === ")") open.pop();
    else open.push(name.toLowerCase());
  }
  return open.findLast(Boolean);
}

export function complete(
  context: CompletionContext,
  { fields, functions }: Vocabulary,
): CompletionResult | null {
  const { state, pos, explicit } = context;
  const last = [...state.sliceDoc(0, pos).matchAll(QUOTED)].at(-1);
  const unfinished = last && (last[1] ?? last[2] ?? last[3]) === "" ? last : undefined;
  const columns = fields
    .filter(({ type }) => type !== "vector" && type !== "tokens")
    .map(({ name, type }): Completion => ({ label: name, apply: writtenName(name), detail: type, boost: 2 }));
  if (unfinished) {
    if (unfinished[0][0] !== "`") return null;
    const options = columns.map((column) => ({
      ...column,
      label: `\`${column.label}`,
      displayLabel: column.label,
    }));
    return { from: unfinished.index, to: state.sliceDoc(pos, pos + 1) === "`" ? pos + 1 : pos, options };
  }
  const typed = /[\p{L}\p{N}_]*$/u.exec(state.sliceDoc(Math.max(0, pos - 100), pos))![0];
  if (/^\d/.test(typed) || (typed === "" && !explicit)) return null;
  const calls = functions.flatMap(({ name, aliases, signature, help }) =>
    [name, ...aliases].map((label) =>
      snippetCompletion(signature.endsWith("()") ? `${label}()` : `${label}(\${})`, {
        label,
        detail: signature.slice(name.length),
        info: help,
        boost: label === name ? 0 : -2,
      }),
    ),
  );
  return { from: pos - typed.length, options: [...columns, ...calls, ...PHRASES] };
}
