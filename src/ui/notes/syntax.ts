import type { Root as HtmlRoot } from "hast";
import type { Code, Construct, Extension, State, Token } from "micromark-util-types";
import type { Options } from "react-markdown";
import remarkBreaks from "remark-breaks";
import remarkGfm from "remark-gfm";
import remarkMath from "remark-math";
import type { Data, Processor } from "unified";
import type { CompileContext, Extension as TreeExtension } from "mdast-util-from-markdown";
import { visit } from "unist-util-visit";
import { figureAt } from "../../engine/notebook/figures";
import { rehypeTerms } from "../glossary/marking";
import { formulaAt } from "./dollars";

declare module "micromark-util-types" {
  interface TokenTypeMap {
    noteFormula: "noteFormula";
    noteFigure: "noteFigure";
    noteSpanPart: "noteSpanPart";
  }
}

const [DOLLAR, BRACE] = [36, 123];

/** micromark gives these codes to CR, LF and CRLF. */
const isLineEnding = (code: Code): boolean => code !== null && code < -2;

/** Takes what `spanAt` finds as one token, so that no Markdown is read inside it. */
function span(type: Token["type"], spanAt: (offset: number) => string | undefined): Construct {
  return {
    tokenize(effects, ok, nok) {
      const { offset } = this.now();
      const end = offset + (spanAt(offset)?.length ?? 0);
      const inside: State = (code) => {
        if (this.now().offset >= end) {
          effects.exit(type);
          return ok(code);
        }
        if (code === null) return nok(code);
        const part = isLineEnding(code) ? "lineEnding" : "noteSpanPart";
        effects.enter(part);
        effects.consume(code);
        effects.exit(part);
        return inside;
      };
      return (code) => {
        if (end === offset) return nok(code);
        effects.enter(type);
        return inside(code);
      };
    },
  };
}

/** Both become `code` elements with a class, as remark-math's formulas do. */
function remarkSpans(this: Processor, text: string): void {
  const data: Data & { micromarkExtensions?: Extension[]; fromMarkdownExtensions?: TreeExtension[] } =
    this.data();
  (data.micromarkExtensions ??= []).push({
    text: {
      [DOLLAR]: span("noteFormula", (offset) => formulaAt(text, offset)),
      [BRACE]: span("noteFigure", (offset) => figureAt(text, offset)),
    },
  });
  const enter = (className: string[], trim: number) =>
    function (this: CompileContext, token: Token): void {
      const source = this.sliceSerialize(token);
      const value = source.slice(trim, source.length - trim);
      this.enter({ type: "inlineCode", value, data: { hProperties: { className } } }, token);
      this.buffer();
    };
  function exit(this: CompileContext, token: Token): void {
    this.resume();
    this.exit(token);
  }
  (data.fromMarkdownExtensions ??= []).push({
    enter: { noteFormula: enter(["language-math", "math-inline"], 1), noteFigure: enter(["live-figure"], 0) },
    exit: { noteFormula: exit, noteFigure: exit },
  });
}

/** Each element says where in the note it was written, for clicks and ticks. */
function rehypeOffsets(): (tree: HtmlRoot) => void {
  return (tree) =>
    visit(tree, "element", ({ position, properties }) => {
      if (position)
        Object.assign(properties, { dataFrom: position.start.offset, dataTo: position.end.offset });
    });
}

export function pluginsFor(
  text: string,
  columnNames: readonly string[] = [],
): Pick<Options, "remarkPlugins" | "rehypePlugins"> {
  return {
    remarkPlugins: [
      [remarkMath, { singleDollarTextMath: false }],
      // "~5 to ~10" is no strikethrough.
      [remarkGfm, { singleTilde: false }],
      [remarkSpans, text],
      remarkBreaks,
    ],
    rehypePlugins: [rehypeOffsets, [rehypeTerms, { columnNames }]],
  };
}
