import type { PlotOptions } from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import { formatNumber } from "../../../engine/wording";
import { PlotFigure } from "../../charts/PlotFigure";
import { plotNamedBars } from "./named-bars";

export interface LabelledBar {
  label: string;
  value: number;
  colour: string;
  isStruck?: boolean;
}

interface Props<Bar> {
  title: string;
  /** Keep it stable, as for `PlotFigure`. */
  bars: readonly Bar[];
  notes?: string[];
  onPick?(bar: Bar): void;
}

const describe = ({ label, value }: LabelledBar): string => `${label}: ${formatNumber(value)}`;

/** Clicks give back the bar that was passed in, with its other properties. */
export function plotLabelledBars(
  bars: readonly LabelledBar[],
  width: number,
  digits?: number,
  most?: number,
): PlotOptions {
  const named = bars.map((bar) => ({ ...bar, name: bar.label, text: formatNumber(bar.value, digits) }));
  return plotNamedBars(named, width, { most, isTextAtEnd: true });
}

/** Bars from zero, one under another, each with its name and its number. */
export function LabelledBars<Bar extends LabelledBar>({
  title,
  bars,
  notes,
  onPick,
}: Props<Bar>): ReactElement {
  const options = useCallback((width: number) => plotLabelledBars(bars, width), [bars]);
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
