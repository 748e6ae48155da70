import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type {
  CategoryMean,
  TargetMeansPicture,
} from "../../../engine/stages/categories/target-encoder.picture";
import { countOf, formatNumber, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { CHARACTER_WIDTH, FAINT_INK, INK, PAPER, seriesColour, valueScale } from "../../charts/style";
import { ColumnSelect } from "../core/ColumnSelect";
import type { PictureProps } from "../core/picture-props";

const ENCODED = seriesColour(0);

function describeMean({ label, count, mean, encoded }: CategoryMean): string {
  return `${label}: ${countOf(count, "row")} with a mean of ${formatNumber(mean)}, encoded as ${formatNumber(encoded)}`;
}

function plotMeans({ categories, overall }: TargetMeansPicture, width: number): Plot.PlotOptions {
  const names = shortLabels(
    categories.map(({ label }) => label),
    Math.floor((width * 0.22) / CHARACTER_WIDTH),
  );
  const labels = categories.map(({ count }, at) => `${names[at]}  (${countOf(count, "row")})`);
  const results = categories.map(({ encoded }) => `→ ${formatNumber(encoded)}`);
  const [marginLeft, marginRight] = [labels, results].map(
    (texts) => Math.max(0, ...texts.map((text) => text.length)) * CHARACTER_WIDTH + 16,
  );
  const means = [overall, ...categories.map(({ mean }) => mean)].filter(Number.isFinite);
  const [low, high] = means.length > 0 ? [Math.min(...means), Math.max(...means)] : [0, 0];
  const y = (_: unknown, at: number): number => at;
  return {
    height: categories.length * (categories.length > 8 ? 24 : 40) + 52,
    marginTop: 28,
    marginBottom: 24,
    marginLeft,
    marginRight,
    x: {
      ...valueScale(low < high ? [low, high] : [low - 1, high + 1], width - marginLeft - marginRight, "x"),
      grid: true,
      inset: 12,
      tickPadding: 7,
    },
    y: { type: "point", domain: categories.map(y), axis: null },
    marks: [
      Plot.ruleY(categories, { y, stroke: "var(--border)" }),
      Plot.ruleX([overall], { stroke: INK, strokeDasharray: "4 3", insetTop: -6 }),
      Plot.text([`all rows: ${formatNumber(overall)}`], {
        x: overall,
        frameAnchor: "top",
        dy: -24,
        fill: INK,
        fontWeight: 600,
      }),
      Plot.ruleY(categories, { y, x1: "mean", x2: "encoded", stroke: ENCODED, strokeWidth: 3 }),
      Plot.dot(categories, { x: "mean", y, r: 8, stroke: FAINT_INK, fill: PAPER }),
      Plot.dot(categories, { x: "encoded", y, r: 5.5, fill: ENCODED }),
      Plot.text(labels, { y, frameAnchor: "left", textAnchor: "end", dx: -8, fill: INK }),
      Plot.text(results, { y, frameAnchor: "right", textAnchor: "start", dx: 8, fill: INK, fontWeight: 600 }),
      Plot.tip(categories, Plot.pointerY({ x: "encoded", y, title: describeMean })),
    ],
  };
}

export default function TargetMeansView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<TargetMeansPicture>): ReactElement {
  const { choice, output, target, categories, categoryCount } = picture;
  const options = useCallback((width: number) => plotMeans(picture, width), [picture]);
  const title = `Mean ${target} in each category`;
  return (
    <>
      <ChartFrame
        name={cell.stage}
        controls={
          <>
            <ColumnSelect choice={choice} onChoose={onChoose} />
            <span className="muted">Smoothing changes the smallest categories most.</span>
          </>
        }
      >
        <Legend
          entries={[
            { label: "The category's own mean", colour: FAINT_INK, isHollow: true },
            { label: "Encoded, after smoothing", colour: ENCODED },
          ]}
        />
        <PlotFigure<CategoryMean>
          title={title}
          description={`${[title, ...categories.map(describeMean)].join(". ")}.`}
          options={options}
          onPick={({ row }) => row >= 0 && onPick({ column: output, row })}
          notes={
            categories.length < categoryCount
              ? [`The ${categories.length} largest of ${countOf(categoryCount, "category", "categories")}.`]
              : []
          }
        />
      </ChartFrame>
      {explanation}
    </>
  );
}
