import * as Plot from "@observablehq/plot";
import { shortLabels } from "../../../engine/wording";
import { labelWidth } from "./side-labels";
import { CHARACTER_WIDTH, INK } from "../../charts/style";

export interface NamedBar {
  name: string;
  value: number;
  /** Written at the right. */
  text: string;
  colour: string;
  /** More for the tooltip. */
  detail?: string;
  isStruck?: boolean;
}

export const BAR_HEIGHT = 22;
const LEAST_BAR_ROOM = 50;

const textWidth = (texts: readonly string[]): number => Math.max(0, ...texts.map(labelWidth)) + 10;

/** A row for each name, down the left. Rows go by position, since names may repeat. */
export function namedRows(
  names: readonly string[],
  room: number,
): Pick<Plot.PlotOptions, "y"> & { marginLeft: number } {
  const labels = shortLabels(names, Math.max(8, Math.floor(room / CHARACTER_WIDTH)));
  return {
    marginLeft: textWidth(labels),
    y: {
      type: "band",
      domain: [...names.keys()],
      tickFormat: (at: number) => labels[at],
      tickSize: 0,
      label: null,
      padding: 0.2,
    },
  };
}

const byPosition = (_: unknown, at: number): number => at;

/** An attribute rather than a class, so that a saved picture keeps it. */
function strikeOut(bars: readonly NamedBar[]): Plot.RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next!(index, scales, values, dimensions, context);
    group
      ?.querySelectorAll("text")
      .forEach((text, at) => bars[at].isStruck && text.setAttribute("text-decoration", "line-through"));
    return group;
  };
}

interface BarOptions {
  marks?: Plot.Markish[];
  /** Where the axis ends, if not at the longest bar. */
  most?: number;
  /** Writes each text at its bar's end rather than in a column at the right. */
  isTextAtEnd?: boolean;
}

/** Horizontal bars, each with its name on the left and its numbers on the right. */
export function plotNamedBars(
  bars: readonly NamedBar[],
  width: number,
  { marks = [], most, isTextAtEnd }: BarOptions = {},
): Plot.PlotOptions {
  const marginRight = textWidth(bars.map((bar) => bar.text));
  const rows = namedRows(
    bars.map((bar) => bar.name),
    Math.min(width * 0.55, width - marginRight - LEAST_BAR_ROOM),
  );
  const length = (bar: NamedBar): number => (Number.isFinite(bar.value) ? bar.value : 0);
  const lengths = bars.map(length);
  const [low, high] = [Math.min(0, ...lengths), Math.max(0, ...lengths)];
  return {
    ...rows,
    height: bars.length * BAR_HEIGHT + 8,
    marginRight,
    marginTop: 4,
    marginBottom: 4,
    x: { axis: null, domain: [low, most ?? (high > low ? high : 1)] },
    marks: [
      Plot.barX(bars, {
        y: byPosition,
        x: length,
        fill: (bar) => bar.colour,
        ariaLabel: (bar) => `${bar.name}: ${bar.text}`,
      }),
      Plot.ruleX([0], { stroke: "var(--faint)" }),
      Plot.text(bars, {
        y: byPosition,
        text: "text",
        ...(isTextAtEnd ? { x: (bar: NamedBar) => Math.max(0, length(bar)) } : { frameAnchor: "right" }),
        textAnchor: "start",
        dx: 8,
        fill: INK,
      }),
      Plot.axisY({ tickFormat: rows.y!.tickFormat, tickSize: 0, label: null, render: strikeOut(bars) }),
      ...marks,
      Plot.tip(
        bars,
        Plot.pointerY({
          y: byPosition,
          x: length,
          title: (bar) => [bar.name, bar.text, bar.detail].filter(Boolean).join("\n"),
        }),
      ),
    ],
  };
}
