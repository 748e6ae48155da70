import * as Plot from "@observablehq/plot";
import { formatNumber, shortLabels } from "../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK } from "../charts/style";

export interface WordBar {
  label: string;
  value: number;
  colour: string;
  isStruck?: boolean;
}

const ROW_HEIGHT = 23;

/** An attribute rather than a class, so that a saved picture keeps it. */
const strikeOut: Plot.RenderFunction = (index, scales, values, dimensions, context, next) => {
  const group = next!(index, scales, values, dimensions, context);
  for (const text of group?.children ?? []) text.setAttribute("text-decoration", "line-through");
  return group;
};

/** Capitals, m, w, East Asian scripts and emoji are wider than the average character. */
export function labelWidth(label: string): number {
  const widthOf = (character: string): number =>
    character >= "\u1100" || /[MW]/.test(character) ? 1.9 : /[mw\p{Lu}]/u.test(character) ? 1.5 : 1;
  return Array.from(label).reduce((sum, character) => sum + widthOf(character), 0) * CHARACTER_WIDTH;
}

/** Labels cut in the middle, so that “column=value” keeps its value, to `room` pixels, with the margin that they need. */
export function sideLabels(labels: readonly string[], room: number): [labels: string[], margin: number] {
  const cut = labels.map((label) => {
    let most = label.length;
    while (most > 3 && labelWidth(shortLabels([label], most)[0]) > room) most--;
    return shortLabels([label], most)[0];
  });
  return [cut, Math.max(0, ...cut.map(labelWidth)) + 12];
}

/** One bar a word, in the order given, each with its value at its end. */
export function plotWordBars(bars: readonly WordBar[], width: number, most?: number): Plot.PlotOptions {
  const [labels, marginLeft] = sideLabels(
    bars.map((bar) => bar.label),
    width * 0.45,
  );
  const rows = bars.map((bar, at) => ({ ...bar, at, text: formatNumber(bar.value, 2) }));
  const values = bars.map((bar) => bar.value);
  const names = {
    y: "at",
    text: ({ at }: { at: number }) => labels[at],
    frameAnchor: "left",
    textAnchor: "end",
    dx: -6,
  } as const;
  const title = ({ label, text }: (typeof rows)[number]): string => `${label}: ${text}`;
  return {
    height: Math.max(1, bars.length) * ROW_HEIGHT + 4,
    marginLeft,
    marginRight: Math.max(2, ...rows.map((row) => row.text.length)) * CHARACTER_WIDTH + 10,
    marginTop: 2,
    marginBottom: 2,
    x: { axis: null, domain: [Math.min(0, ...values), most ?? Math.max(1, ...values)] },
    y: { axis: null, type: "band", padding: 0.25 },
    color: { type: "identity" },
    marks: [
      Plot.barX(rows, { x: "value", y: "at", fill: "colour", rx: 2, ariaLabel: title }),
      Plot.text(
        rows.filter((row) => !row.isStruck),
        { ...names, fill: INK },
      ),
      Plot.text(
        rows.filter((row) => row.isStruck),
        { ...names, fill: FAINT_INK, render: strikeOut },
      ),
      Plot.text(rows, {
        x: ({ value }) => Math.max(0, value),
        y: "at",
        text: "text",
        textAnchor: "start",
        dx: 5,
        fill: FAINT_INK,
      }),
      Plot.tip(rows, Plot.pointerY({ x: "value", y: "at", title })),
    ],
  };
}
