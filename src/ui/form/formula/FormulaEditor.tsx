import type { EditorView } from "@codemirror/view";
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import type { FunctionHelp } from "../../../engine/expressions/functions/table";
import type { Preview } from "../../../engine/expressions/preview";
import type { Field } from "../../../engine/table/schema";
import { Disclosure } from "../../common/Disclosure";
import { placeOf } from "../../store/cell-actions";
import { feederOf } from "../../store/cell-order";
import { useNotebook } from "../../store/notebook";
import { ask } from "../../worker/client";
import { useAnswer } from "../../worker/useAnswer";
import { COMMIT_AFTER_MS } from "../inputs";
import { enclosingFunction } from "./completions";
import { createEditor, showMistake } from "./editor-view";
import { FunctionList } from "./FunctionList";
import "./formula.css";

interface Props {
  cellId: string;
  kind: "formula" | "statement";
  label: string;
  fields: readonly Field[];
  value: string;
  onChange(value: string): void;
}

const TOO_SLOW = "This took too long, and was stopped. Simplify its pattern.";

function FirstRows({ columns }: Pick<Preview, "columns">): ReactElement | null {
  if (!columns[0]?.cells.length) return null;
  return (
    <table className="formula-preview" aria-label="The first rows">
      <thead>
        <tr>
          {columns.map(({ name, isResult }, at) => (
            <th key={at} scope="col" title={name} data-result={isResult}>
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {columns[0].cells.map((_, row) => (
          <tr key={row}>
            {columns.map(({ cells, isResult }, at) => (
              <td key={at} title={cells[row]} data-result={isResult}>
                {cells[row]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What is typed is previewed at once. It runs after a pause if it is sound, and on leaving in any case. */
export default function FormulaEditor({ cellId, kind, label, fields, value, onChange }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const [text, setText] = useState(value);
  const [inside, setInside] = useState<string>();
  const [functions, setFunctions] = useState<FunctionHelp[]>([]);
  const feederId = useNotebook(({ notebook }) => feederOf(notebook.cells, placeOf(cellId)).id);
  const unanswered = useRef<string>(undefined);
  const answer = useAnswer<Preview>(feederId, text, async (engine) => {
    // The worker was replaced while it tried this text, and would only be stopped again.
    if (unanswered.current === text)
      return { value: { columns: [], mistake: { from: 0, to: text.length, message: TOO_SLOW } } };
    unanswered.current = text;
    const preview = await engine.previewFormula(cellId, feederId, kind, text);
    unanswered.current = undefined;
    return preview;
  });
  const mistake = answer.isPending ? undefined : answer.value?.mistake;

  const send = useEffectEvent(() => {
    const typed = view.current?.state.doc.toString() ?? value;
    if (typed !== value) onChange(typed);
  });
  const vocabulary = useEffectEvent(() => ({ fields, functions }));
  const mount = useEffectEvent(() =>
    createEditor(host.current!, {
      label,
      text: value,
      isMultiline: kind === "statement",
      vocabulary: () => vocabulary(),
      onEdit: setText,
      onMove: (before) => setInside(enclosingFunction(before)),
      onFinish: () => send(),
    }),
  );
  useEffect(() => {
    const editor = (view.current = mount());
    void ask((engine) => engine.formulaFunctions()).then((known) => setFunctions(known.value ?? []));
    const sendNow = (): void => send();
    // Capturing puts it ahead of the autosave, so a reload keeps what was just typed.
    addEventListener("beforeunload", sendNow, { capture: true });
    return () => {
      removeEventListener("beforeunload", sendNow, { capture: true });
      editor.destroy();
    };
  }, []);

  // Undo and fixes change the text from outside.
  useEffect(() => {
    const { doc } = view.current!.state;
    if (doc.toString() !== value)
      view.current!.dispatch({ changes: { from: 0, to: doc.length, insert: value } });
  }, [value]);

  const isSound = !answer.isPending && !mistake && !answer.problem;
  useEffect(() => {
    showMistake(view.current!, mistake);
    const timer = isSound ? setTimeout(() => send(), COMMIT_AFTER_MS) : undefined;
    return () => clearTimeout(timer);
  }, [text, mistake, isSound]);

  const write = (insert: string, { from, to }: { from: number; to: number }, back = 0): void => {
    view.current!.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length - back },
    });
    view.current!.focus();
  };
  const current = functions.find(({ name, aliases }) => [name, ...aliases].includes(inside ?? ""));
  return (
    <div className="formula-editor" aria-busy={isSound && text !== value}>
      <div ref={host} className="formula-box" />
      {current && (
        <p className="formula-help">
          <code>{current.signature}</code> {current.help}
        </p>
      )}
      <div aria-live="polite">
        {/* Once it is sent, the cell itself reports the mistake. */}
        {mistake && text !== value && (
          <p className="field-fault">
            {mistake.message}{" "}
            {mistake.correction && (
              // The editor keeps the focus, so that the button is still there when the click ends.
              <button
                className="link"
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => write(mistake.correction!, mistake)}
              >
                Write {mistake.correction.trim()}
              </button>
            )}
          </p>
        )}
      </div>
      {answer.value && <FirstRows columns={answer.value.columns} />}
      <Disclosure summary="Functions">
        <FunctionList
          functions={functions}
          onPick={(name) => write(`${name}()`, view.current!.state.selection.main, 1)}
        />
      </Disclosure>
    </div>
  );
}
