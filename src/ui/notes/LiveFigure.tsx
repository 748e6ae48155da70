import type { ReactElement } from "react";
import { describeFigure, figuresIn, parseFigure, replaceFigures } from "../../engine/notebook/figures";
import { Formula } from "../common/Formula";
import { useFigures } from "./useQuoted";

function Refusal({ reason }: { reason: string }): ReactElement {
  return <span className="live-figure-gone">[no figure: {reason}]</span>;
}

export function LiveFigure({ noteId, source }: { noteId: string; source: string }): ReactElement {
  const [{ value, refusal, isPending }] = useFigures(noteId, [source]);
  const figure = parseFigure(source);
  return (
    <span
      className="live-figure"
      aria-busy={isPending}
      title={figure && `${describeFigure(figure)}. It follows the notebook.`}
    >
      {refusal ? <Refusal reason={refusal} /> : (value ?? "…")}
    </span>
  );
}

/** A formula, which may have figures in it. */
export function LiveFormula(props: { noteId: string; tex: string; isInline: boolean }): ReactElement {
  const sources = figuresIn(props.tex);
  const figures = useFigures(props.noteId, sources);
  const tex = replaceFigures(props.tex, (source) => {
    const { value = "?" } = figures[sources.indexOf(source)];
    return `\\text{${value.replace(/[\\^~]/g, " ").replace(/[{}$%&#_]/g, "\\$&")}}`;
  });
  const refusal = figures.find((figure) => figure.refusal)?.refusal;
  return (
    <span aria-busy={figures.some(({ isPending }) => isPending)}>
      <Formula tex={tex} isInline={props.isInline} />
      {refusal && <Refusal reason={refusal} />}
    </span>
  );
}
