import { type ReactElement, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { isComputed } from "../../cells/kinds";
import { CellView } from "../../cells/views";
import { useAwaitedPrediction } from "../store/predictions";
import { Fitted } from "./Fitted";
import type { Slide } from "./slides";

/** The least scale of a magnified slide's parts. On a screen too small to magnify, they scroll sooner. */
const SMALLEST = { magnified: 0.64, plain: 0.9 };
/** A result that has the slide to itself may grow. One in a narrow column needs the width of a smaller scale. */
const LARGEST = { alone: 1.2, narrow: 0.88 };
/** Below this scale, it is worth trying the note beside the result. */
const CRAMPED = 0.82;
/** The least scale that is worth choosing for the sake of larger charts. */
const READABLE = 0.68;
/** From this shape on, a screen has more room beside a chart than above it. */
const WIDE = 1.55;

interface Fit {
  scale: number;
  chartArea: number;
}

function chartAreaIn(slide: HTMLElement): number {
  const boxes = [...slide.querySelectorAll("svg.plot")].map((chart) => chart.getBoundingClientRect());
  return boxes.reduce((sum, { width, height }) => sum + width * height, 0);
}

/** Larger text is not worth much smaller charts, as long as the smaller text is readable. */
function isWorse(fit: Fit, other: Fit): boolean {
  return fit.scale < other.scale || (other.scale >= READABLE && other.chartArea > 1.5 * fit.chartArea);
}

interface Arrangement {
  isBeside: boolean;
  /** The result under the note, while the other arrangement is tried. */
  toBeat?: Fit;
  isFinal?: boolean;
}

interface Props {
  slide: Slide;
  screen: { width: number; height: number; zoom: number };
  /** The form and the other controls take the note's place. */
  showsControls: boolean;
}

/** A cell with its note above it or beside it, whichever leaves the cell larger. */
export function SlideView({ slide: { cell, note }, screen, showsControls }: Props): ReactElement {
  const element = useRef<HTMLElement>(null);
  useEffect(() => element.current?.focus(), []);
  const isNoteHidden = useAwaitedPrediction(note?.id ?? cell.id) !== undefined;
  const shownNote = showsControls || isNoteHidden ? undefined : note;
  const shape = screen.width / screen.height;
  const hasChoice = shownNote !== undefined && shape > 1 && shape < WIDE;
  const [arrangement, setArrangement] = useState<Arrangement>({ isBeside: false });
  const [isReady, setIsReady] = useState(false);
  const isBeside = hasChoice ? arrangement.isBeside : shownNote !== undefined && shape >= WIDE;

  // At once, so that no frame shows a slide as fitted that is about to change.
  const arrange = (next: Arrangement): void => flushSync(() => setArrangement(next));
  const onNoteFit = (scale: number): void => {
    if (hasChoice && scale < CRAMPED) arrange({ isBeside: true, isFinal: true });
  };
  const onCellFit = (scale: number): void => {
    const isOpen = hasChoice && !arrangement.isFinal;
    const fit = { scale, chartArea: chartAreaIn(element.current!) };
    if (isOpen && !isBeside && scale < CRAMPED) arrange({ isBeside: true, toBeat: fit });
    else if (isOpen && isBeside && isWorse(fit, arrangement.toBeat!))
      arrange({ isBeside: false, isFinal: true });
    else flushSync(() => setIsReady(true));
  };

  const isMagnified = screen.zoom > 1;
  const fitting = {
    smallest: isMagnified ? SMALLEST.magnified : SMALLEST.plain,
    layout: [screen.width, screen.height, isBeside, showsControls].join(),
  };
  const isAlone = isComputed(cell) && !shownNote && !showsControls;
  const largest =
    isMagnified && isAlone ? LARGEST.alone : isMagnified && hasChoice && isBeside ? LARGEST.narrow : 1;
  return (
    <main
      ref={element}
      className="slide"
      data-kind={cell.kind}
      data-beside={isBeside}
      data-folded={!showsControls}
      data-ready={isReady}
      tabIndex={-1}
    >
      {shownNote && (
        <Fitted className="slide-note" {...fitting} onFit={onNoteFit}>
          <CellView cell={shownNote} />
        </Fitted>
      )}
      <Fitted className="slide-cell" {...fitting} largest={largest} onFit={onCellFit}>
        <CellView cell={cell.collapsed ? { ...cell, collapsed: undefined } : cell} />
      </Fitted>
    </main>
  );
}
