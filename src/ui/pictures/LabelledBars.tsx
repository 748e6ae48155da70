import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import { formatNumber, shortLabels } from "../../engine/wording";
import { PlotFigure } from "../charts/PlotFigure";
import { CHARACTER_WIDTH, FAINT_INK, INK } from "../charts/style";

export interface LabelledBar {
  label: string;
  value: number;
  colour: string;
}

interface Props<Bar> {
  title: string;
  /** Keep it stable, as for `PlotFigure`. */
  bars: readonly Bar[];
  notes?: string[];
  onPick?(bar: Bar): void;
}

const describe = ({ label, value }: LabelledBar): string => `${label}: ${formatNumber(value)}`;
const widthOf = (texts: string[]): number =>
  Math.max(0, ...texts.map((text) => text.length)) * CHARACTER_WIDTH + 14;

/** Bars from zero, one under another, each with its name and its number. */
export function LabelledBars<Bar extends LabelledBar>({
  title,
  bars,
  notes,
  onPick,
}: Props<Bar>): ReactElement {
  const options = useCallback(
    (width: number): Plot.PlotOptions => {
      const labels = shortLabels(
        bars.map((bar) => bar.label),
        Math.max(8, Math.floor((width * 0.42) / CHARACTER_WIDTH)),
      );
      const x = ({ value }: Bar): number => (Number.isFinite(value) ? value : 0);
      const y = (_: Bar, at: number): number => at;
      const [low, high] = [Math.min(0, ...bars.map(x)), Math.max(0, ...bars.map(x))];
      return {
        height: bars.length * (bars.length > 8 ? 22 : 30) + 4,
        marginTop: 2,
        marginBottom: 2,
        marginLeft: widthOf(labels),
        marginRight: widthOf(bars.map((bar) => formatNumber(bar.value))),
        x: { axis: null, domain: [low, low < high ? high : 1] },
        y: {
          type: "band",
          domain: [...bars.keys()],
          tickFormat: (at: number) => labels[at],
          tickSize: 0,
          label: null,
          padding: 0.2,
        },
        marks: [
          Plot.barX(bars, { x1: 0, x2: x, y, fill: "colour", rx: 2, ariaLabel: describe }),
          Plot.ruleX([0], { stroke: FAINT_INK }),
          Plot.text(bars, {
            x: (bar: Bar) => Math.max(0, x(bar)),
            y,
            text: (bar: Bar) => formatNumber(bar.value),
            textAnchor: "start",
            dx: 6,
            fill: INK,
            fontWeight: 600,
          }),
          Plot.tip(bars, Plot.pointerY({ x: (bar: Bar) => x(bar) / 2, y, title: describe })),
        ],
      };
    },
    [bars],
  );
  return (
    <PlotFigure
      title={title}
      description={`${title}. ${bars.map(describe).join("; ")}.`}
      options={options}
      notes={notes}
      onPick={onPick}
    />
  );
}
