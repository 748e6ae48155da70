import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  insertBracket,
} from "@codemirror/autocomplete";
import { history, historyKeymap, insertNewline, standardKeymap } from "@codemirror/commands";
import { StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  MatchDecorator,
  ViewPlugin,
} from "@codemirror/view";
import type { Span } from "../../../engine/expressions/mistake";
import { complete, type Vocabulary } from "./completions";

export interface EditorOptions {
  label: string;
  text: string;
  /** Enter makes a new line, where otherwise it ends the edit. */
  isMultiline: boolean;
  vocabulary(): Vocabulary;
  onEdit(text: string): void;
  onMove(textBeforeCursor: string): void;
  onFinish(): void;
}

const markMistake = StateEffect.define<Span | null>();
const mistakeMark = Decoration.mark({ class: "mistake" });

const mistakeField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((one) => one.is(markMistake));
    if (!effect) return docChanged ? Decoration.none : marks;
    const span = effect.value as Span | null;
    const to = Math.min(span?.to ?? 0, newDoc.length);
    return span && span.from < to ? Decoration.set(mistakeMark.range(span.from, to)) : Decoration.none;
  },
  provide: (field) => EditorView.decorations.from(field),
});

const colours = new MatchDecorator({
  regexp:
    /('(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?)|`[^`]*`?|\b(and|or|not|null|true|false|case|when|then|else|end|is|in|between|like|as|select|from|where)\b|(\w+(?=\())|\w+/gi,
  decoration: ([, text, keyword, call]) =>
    text || keyword || call ? Decoration.mark({ class: text ? "text" : "word" }) : null,
});

const colouring = ViewPlugin.define(
  (view) => ({
    marks: colours.createDeco(view),
    update(change) {
      this.marks = colours.updateDeco(change, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

const theme = EditorView.theme({
  "&": {
    border: "1px solid var(--control-border)",
    borderRadius: "var(--radius)",
    background: "var(--surface)",
  },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-1px" },
  ".cm-scroller": { fontFamily: "var(--mono)", fontSize: "0.93rem", maxHeight: "16rem" },
  ".cm-content": { minHeight: "3.6rem", padding: "6px 3px", caretColor: "var(--text)" },
  ".word": { color: "var(--accent)" },
  ".text": { color: "var(--warning)" },
  ".mistake": {
    background: "var(--error-soft)",
    textDecoration: "underline wavy var(--error)",
    textDecorationSkipInk: "none",
  },
  ".cm-tooltip": {
    border: "1px solid var(--border)",
    borderRadius: "6px",
    background: "var(--surface)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": {
    fontFamily: "var(--mono)",
    fontSize: "0.9rem",
    maxHeight: "14em",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "4px 8px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent-soft)", color: "var(--text)" },
  ".cm-completionDetail": { color: "var(--muted)", fontStyle: "normal" },
  ".cm-tooltip.cm-completionInfo": { padding: "6px 10px", fontSize: "0.9rem" },
});

/** Left to itself, Chrome gives such text the old colour by an inline style, which the policy reports. */
function typeOverSelection({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== "insertText" || !data || view.state.selection.main.empty) return false;
  view.dispatch(
    insertBracket(view.state, data) ??
      view.state.update(view.state.replaceSelection(data), { userEvent: "input.type" }),
  );
  return true;
}

/** In a shadow root, where CodeMirror's styles are adopted sheets. The content security policy allows no others. */
export function createEditor(host: HTMLElement, options: EditorOptions): EditorView {
  const root = host.shadowRoot ?? host.attachShadow({ mode: "open" });
  const finish = (): boolean => {
    options.onFinish();
    return true;
  };
  return new EditorView({
    root,
    parent: root,
    doc: options.text,
    extensions: [
      history(),
      closeBrackets(),
      autocompletion({ override: [(context) => complete(context, options.vocabulary())], icons: false }),
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "Enter", run: options.isMultiline ? insertNewline : finish, shift: insertNewline },
        ...closeBracketsKeymap,
        ...standardKeymap,
        ...historyKeymap,
      ]),
      mistakeField,
      colouring,
      theme,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": options.label, tabindex: "0" }),
      EditorView.domEventHandlers({ blur: () => options.onFinish(), beforeinput: typeOverSelection }),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) options.onEdit(state.doc.toString());
        if (docChanged || selectionSet) options.onMove(state.sliceDoc(0, state.selection.main.head));
      }),
    ],
  });
}

export function showMistake(view: EditorView, span: Span | undefined): void {
  if (span || view.state.field(mistakeField).size > 0)
    view.dispatch({ effects: markMistake.of(span ?? null) });
}
