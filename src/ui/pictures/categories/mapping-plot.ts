import * as Plot from "@observablehq/plot";
import type {
  MappedCategory,
  MappingPicture,
  MappingStep,
} from "../../../engine/stages/categories/mapping.picture";
import { countOf, formatNumber, shortLabels } from "../../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK, PAPER, seriesColour } from "../../charts/style";

const ROW_HEIGHT = 30;
const HEADING_HEIGHT = 42;
const ARROW_WIDTH = 34;
const COUNTS_WIDTH = 100;
const LARGE = { fontSize: "1.1em", characterWidth: CHARACTER_WIDTH + 1 };
const HEADINGS = { label: "Label", index: "Index", vector: "Vector" };

/** A step's place across the chart, in pixels. */
interface Lane {
  step: MappingStep;
  name: string;
  left: number;
  width: number;
}

const middleOf = (_: unknown, row: number): number => HEADING_HEIGHT + (row + 0.5) * ROW_HEIGHT;

export function describeCategory(
  { steps, vectorSize = 0 }: MappingPicture,
  { label, index, count }: MappedCategory,
): string {
  const vector = index < vectorSize ? `a 1 in slot ${index}` : "all zeros";
  return `${steps.map(({ step }) => ({ label: label || "(empty)", index, vector })[step]).join(" → ")}: ${countOf(count, "row")}`;
}

function lanesOf({ steps, categories }: MappingPicture, width: number): Lane[] {
  const wanted = steps.map(({ step, name }) => {
    const content = {
      label: Math.min(220, Math.max(...categories.map(({ label }) => label.length)) * LARGE.characterWidth),
      index: 50,
      vector: categories.length * ROW_HEIGHT + 24,
    }[step];
    return Math.max(50, content, Math.min(name.length, 18) * CHARACTER_WIDTH);
  });
  const room = width - COUNTS_WIDTH - ARROW_WIDTH * steps.length;
  const squeeze = Math.min(1, room / wanted.reduce((sum, one) => sum + one));
  let right = -ARROW_WIDTH;
  return steps.map((step, at) => {
    const left = right + ARROW_WIDTH;
    right = left + wanted[at] * squeeze;
    return { ...step, left, width: right - left };
  });
}

function vectorMarks({ categories, vectorSize = 0 }: MappingPicture, { left, width }: Lane): Plot.Markish[] {
  const slots = categories.map(({ index }) => index).filter((index) => index < vectorSize);
  const size = Math.min(ROW_HEIGHT, width / slots.length);
  const cells = categories.flatMap(({ index }, row) =>
    slots.map((slot, place) => ({
      isHot: slot === index,
      x: left + (place + 0.5) * size,
      y: middleOf(slot, row),
    })),
  );
  return [
    Plot.rect(cells, {
      x1: ({ x }) => x - size / 2,
      x2: ({ x }) => x + size / 2,
      y1: ({ y }) => y - ROW_HEIGHT / 2 + 2,
      y2: ({ y }) => y + ROW_HEIGHT / 2 - 2,
      inset: 1,
      rx: 4,
      fill: ({ isHot }) => (isHot ? "var(--accent)" : "var(--sunken)"),
    }),
    Plot.text(cells, {
      x: "x",
      y: "y",
      text: ({ isHot }) => (isHot ? "1" : "0"),
      fill: ({ isHot }) => (isHot ? "var(--on-accent)" : FAINT_INK),
      fontWeight: 600,
    }),
  ];
}

function laneMarks(picture: MappingPicture, lane: Lane): Plot.Markish[] {
  if (lane.step === "vector") return vectorMarks(picture, lane);
  const { categories } = picture;
  const texts =
    lane.step === "index"
      ? categories.map(({ index }) => String(index))
      : shortLabels(
          categories.map(({ label }) => label.replaceAll(/\s/g, " ") || "(empty)"),
          Math.max(6, Math.floor(lane.width / LARGE.characterWidth)),
        );
  const fontWeight = lane.step === "index" ? 700 : 500;
  return [
    Plot.text(texts, {
      x: lane.left,
      y: middleOf,
      textAnchor: "start",
      fill: INK,
      fontSize: LARGE.fontSize,
      fontWeight,
    }),
  ];
}

function heading(x: number, title: string, name: string): Plot.Markish[] {
  return [
    Plot.text([title], { x, y: 10, textAnchor: "start", fill: INK, fontWeight: 600 }),
    Plot.text([name], { x, y: 27, textAnchor: "start", fill: FAINT_INK }),
  ];
}

/** A table drawn in pixels: one row a category, one lane a step, and last the rows that hold it. */
export function plotMapping(picture: MappingPicture, width: number): Plot.PlotOptions {
  const { categories, categoryCount } = picture;
  const lanes = lanesOf(picture, width);
  const countsLeft = lanes.at(-1)!.left + lanes.at(-1)!.width + ARROW_WIDTH;
  const most = Math.max(1, ...categories.map(({ count }) => count));
  const longestBar = width - countsLeft - formatNumber(most).length * CHARACTER_WIDTH - 8;
  const barEnd = ({ count }: MappedCategory): number => countsLeft + (count / most) * longestBar;
  const lineAbove = (row: number): number => HEADING_HEIGHT + row * ROW_HEIGHT;
  return {
    height: lineAbove(categories.length) + 2,
    margin: 0,
    x: { type: "identity", axis: null },
    y: { type: "identity", axis: null },
    marks: [
      Plot.ruleY(
        categories.map((_, row) => lineAbove(row)),
        { stroke: "var(--border)" },
      ),
      Plot.ruleY(categories.length < categoryCount ? [lineAbove(categories.length - 1)] : [], {
        stroke: INK,
        strokeDasharray: "4 4",
      }),
      lanes.map((lane, at) => [
        heading(
          lane.left,
          HEADINGS[lane.step],
          shortLabels([lane.name], Math.floor((lane.width + 24) / CHARACTER_WIDTH))[0],
        ),
        Plot.text(at > 0 ? categories : [], {
          x: lane.left - ARROW_WIDTH / 2,
          y: middleOf,
          text: () => "→",
          fill: FAINT_INK,
        }),
        laneMarks(picture, lane),
      ]),
      heading(countsLeft, "Rows", ""),
      Plot.rect(categories, {
        x1: countsLeft,
        x2: barEnd,
        y1: (_, row) => lineAbove(row) + 7,
        y2: (_, row) => lineAbove(row + 1) - 7,
        rx: 2,
        fill: seriesColour(7),
      }),
      Plot.text(categories, {
        x: barEnd,
        y: middleOf,
        text: ({ count }) => formatNumber(count),
        textAnchor: "start",
        dx: 5,
        fill: INK,
        stroke: PAPER,
      }),
      Plot.tip(
        categories,
        Plot.pointerY({
          x: countsLeft,
          y: middleOf,
          title: (category) => describeCategory(picture, category),
        }),
      ),
    ],
  };
}
