import { type ComponentProps, createContext, type ReactElement, use, useMemo } from "react";
import ReactMarkdown, { type Components, defaultUrlTransform } from "react-markdown";
import type { NoteCell } from "../../engine/notebook/schema";
import { Term } from "../glossary/Term";
import { useTermColumns } from "../glossary/useTermColumns";
import { useNotebook } from "../store/notebook";
import { setNoteText } from "./edit-note";
import { LiveFigure, LiveFormula } from "./LiveFigure";
import { Picture } from "./Picture";
import { pluginsFor } from "./syntax";
import "./markdown.css";

/** The parser would skip it, and every offset would be one out. */
const BYTE_ORDER_MARK = /^\ufeff/;

const NoteContext = createContext<NoteCell>({ kind: "note", id: "", text: "" });
/** Where the list item around a tick box starts in the note. */
const ItemContext = createContext(0);

function Code({ className = "", children }: ComponentProps<"code">): ReactElement {
  const { id } = use(NoteContext);
  if (className === "live-figure") return <LiveFigure noteId={id} source={String(children)} />;
  if (!className.includes("language-math")) return <code>{children}</code>;
  return <LiveFormula noteId={id} tex={String(children)} isInline={className.includes("math-inline")} />;
}

function TickBox({ checked }: ComponentProps<"input">): ReactElement {
  const cell = use(NoteContext);
  const mark = cell.text.indexOf("[", use(ItemContext)) + 1;
  const [before, after] = [cell.text.slice(0, mark), cell.text.slice(mark + 1)];
  return (
    <input
      type="checkbox"
      aria-label={after.slice(1).trim().split("\n")[0]}
      checked={checked}
      disabled={
        !useNotebook((state) =>
          state.notebook.cells.some(({ id, kind }) => id === cell.id && kind === "note"),
        )
      }
      onChange={() => setNoteText(cell, before + (checked ? " " : "x") + after)}
    />
  );
}

function NotePicture({ src, alt }: ComponentProps<"img">): ReactElement {
  return <Picture cell={use(NoteContext)} src={String(src)} alt={alt} />;
}

// HTML in a note is shown as text, and a picture from elsewhere as its description: a stranger's note makes no request.
const COMPONENTS: Components = {
  h1: "h2",
  img: NotePicture,
  code: Code,
  dfn: Term,
  input: TickBox,
  a: ({ href, children }) =>
    /^https?:\/\//i.test(href ?? "") ? (
      <a href={href} title={href} target="_blank" rel="noopener noreferrer">
        {children}
      </a>
    ) : (
      <span>{children}</span>
    ),
  li: ({ node, children, ...attributes }) => (
    <li {...attributes}>
      <ItemContext value={node?.position?.start.offset ?? 0}>{children}</ItemContext>
    </li>
  ),
  table: ({ children }) => (
    <div className="note-table" tabIndex={0}>
      <table>{children}</table>
    </div>
  ),
};

/** `cell` is the one that the text belongs to: figures are about its place, and a note's ticks are kept in it. */
export default function Markdown({
  text,
  cell,
}: {
  text: string;
  cell?: NoteCell | { id: string };
}): ReactElement {
  const columnNames = useTermColumns();
  const content = useMemo(
    () => (
      <ReactMarkdown
        {...pluginsFor(text, columnNames)}
        components={COMPONENTS}
        urlTransform={(url, key) => (key === "src" ? url : defaultUrlTransform(url))}
      >
        {text.replace(BYTE_ORDER_MARK, " ")}
      </ReactMarkdown>
    ),
    [text, columnNames],
  );
  return <NoteContext value={{ kind: "note", id: "", ...cell, text }}>{content}</NoteContext>;
}
