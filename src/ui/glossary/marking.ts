import type { ElementContent, Parents, Root } from "hast";
import { TERMS } from "./terms";

/** A stretch of text. It has a definition if it is a term. */
export interface Piece {
  text: string;
  definition?: string;
}

const WORD_PART = String.raw`[\p{L}\p{N}_-]`;
const ANY_TERM = new RegExp(
  `(?<!${WORD_PART})(?:${TERMS.map(([spellings]) => `(${spellings})`).join("|")})(?!${WORD_PART})`,
  "giu",
);

/** Formulas and live figures are `code` too. */
const UNMARKED = new Set(["a", "code", "pre", "h1", "h2", "h3", "h4", "h5", "h6"]);

export function containsTerm(text: string): boolean {
  return text.search(ANY_TERM) >= 0;
}

function isInsideName(text: string, start: number, end: number, name: string): boolean {
  const at = text.lastIndexOf(name, start);
  return at >= 0 && at + name.length >= end;
}

/** Marks each term that is not yet in `seen`, and adds it there. A column's name is the user's word, not ours. */
export function piecesOf(text: string, columnNames: readonly string[], seen = new Set<string>()): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const match of text.matchAll(ANY_TERM)) {
    const [, definition] = TERMS[match.slice(1).findIndex(Boolean)];
    const [start, end] = [match.index, match.index + match[0].length];
    if (seen.has(definition) || columnNames.some((name) => isInsideName(text, start, end, name))) continue;
    seen.add(definition);
    pieces.push({ text: text.slice(done, start) }, { text: match[0], definition });
    done = end;
  }
  return [...pieces, { text: text.slice(done) }].filter((piece) => piece.text);
}

function nodeOf({ text, definition }: Piece): ElementContent {
  const words = { type: "text", value: text } as const;
  return definition
    ? { type: "element", tagName: "dfn", properties: { title: definition }, children: [words] }
    : words;
}

/** Wraps the first use of each term in a `dfn`, whose title is the definition. */
export function rehypeTerms({ columnNames }: { columnNames: readonly string[] }): (tree: Root) => void {
  function mark(parent: Parents, seen: Set<string>): void {
    parent.children = (parent.children as ElementContent[]).flatMap((node) => {
      if (node.type === "text") return piecesOf(node.value, columnNames, seen).map(nodeOf);
      if (node.type === "element" && !UNMARKED.has(node.tagName)) mark(node, seen);
      return node;
    });
  }
  return (tree) => mark(tree, new Set());
}
