import * as Plot from "@observablehq/plot";
import type { MappedWord } from "../../../engine/stages/text/word2vec.picture";
import { formatNumber, shorten } from "../../../engine/wording";
import { FAINT_INK, INK, PAPER, seriesColour } from "../../charts/style";
import { labelWidth } from "../core/side-labels";

export const ROLE_COLOURS = { chosen: seriesColour(2), near: seriesColour(0), other: "var(--faint)" };

const HEIGHT = 380;
const INSET = 26;
const LINE = 14;

interface Label {
  word: MappedWord;
  text: string;
  x: number;
  y: number;
}

/** Places to try for a label, in half-widths across and lines down, nearest first. */
const SPOTS = [
  [0, -0.8],
  [0, 0.8],
  [1, 0],
  [-1, 0],
  [1, -1.2],
  [-1, -1.2],
  [1, 1.2],
  [-1, 1.2],
  [0, -2.2],
  [0, 2.2],
  [1.6, -2.4],
  [-1.6, 2.4],
  [1.6, 2.4],
  [-1.6, -2.4],
  [0, -3.4],
  [0, 3.4],
];

function toPixels(values: number[], length: number): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return values.map(
    (value) => INSET + (high > low ? (value - low) / (high - low) : 0.5) * (length - 2 * INSET),
  );
}

/** Labels as many words as fit, in order. The chosen word and its neighbours may be labelled from further off. */
function placeLabels(words: MappedWord[], width: number): Label[] {
  const labels: Label[] = [];
  const halfOf = (text: string): number => labelWidth(text) / 2 + 2;
  for (const word of words) {
    const text = shorten(word.label, 16);
    const half = halfOf(text);
    const isFree = ({ x, y }: Label): boolean =>
      x >= half &&
      x <= width - half &&
      y >= LINE / 2 &&
      y <= HEIGHT - LINE / 2 &&
      labels.every(
        (other) => Math.abs(other.y - y) >= LINE || Math.abs(other.x - x) >= half + halfOf(other.text),
      );
    const label = SPOTS.slice(0, word.role === "other" ? 4 : undefined)
      .map(([across, down]) => ({ word, text, x: word.x + across * (half + 5), y: word.y + down * LINE }))
      .find(isFree);
    if (label) labels.push(label);
  }
  return labels;
}

export function plotWordMap(mapped: MappedWord[], width: number): Plot.PlotOptions {
  const [xs, ys] = [
    toPixels(
      mapped.map((word) => word.x),
      width,
    ),
    toPixels(
      mapped.map((word) => word.y),
      HEIGHT,
    ),
  ];
  const words = mapped.map((word, at) => ({ ...word, x: xs[at], y: ys[at] }));
  const labels = placeLabels(words, width);
  const [marked, plain] = [true, false].map((wanted) =>
    labels.filter(({ word }) => (word.role !== "other") === wanted),
  );
  const at = { x: "x", y: "y" };
  const text = { ...at, text: "text", stroke: PAPER, strokeWidth: 3 };
  const title = ({ label, similarity, role }: MappedWord): string =>
    role === "chosen" ? label : `${label}\nsimilarity to ${words[0].label}: ${formatNumber(similarity, 2)}`;
  return {
    height: HEIGHT,
    margin: 0,
    x: { axis: null, domain: [0, width] },
    y: { axis: null, domain: [HEIGHT, 0] },
    r: { type: "identity" },
    color: { type: "identity" },
    marks: [
      Plot.frame({ stroke: "var(--border)", rx: 8, inset: 0.5 }),
      Plot.link(marked, {
        x1: "x",
        y1: "y",
        x2: ({ word }) => word.x,
        y2: ({ word }) => word.y,
        stroke: ROLE_COLOURS.other,
      }),
      Plot.dot(words.toReversed(), {
        ...at,
        r: ({ role }) => (role === "other" ? 2.5 : 4.5),
        fill: ({ role }: MappedWord) => ROLE_COLOURS[role],
        sort: null,
      }),
      Plot.text(plain, { ...text, fill: FAINT_INK }),
      Plot.text(marked, { ...text, fill: INK, fontWeight: 600 }),
      Plot.tip(words, Plot.pointer({ ...at, title })),
    ],
  };
}
