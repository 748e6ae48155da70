import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type { ScoredFeature, ScoresPicture } from "../../../engine/stages/selection/scores.picture";
import { formatNumber, listOf } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { INK, seriesColour } from "../../charts/style";
import { plotNamedBars } from "../core/named-bars";
import type { PictureProps } from "../core/picture-props";

const [KEPT, DROPPED] = [seriesColour(0), "var(--control-border)"];

/** Bar lengths for the scores. Those that span over three powers of ten go on a log scale. */
function scaleOf(features: readonly ScoredFeature[]): { isLog: boolean; length(score: number): number } {
  const scores = features.map(({ score }) => score).filter((score) => score > 0 && score < Infinity);
  const [least, most] = [Math.min(...scores), Math.max(0, ...scores) || 1];
  const isLog = most > least * 1000;
  const capped = (score: number): number => Math.min(score, most * 1.1);
  return {
    isLog,
    length: (score) => (isLog ? Math.max(0, Math.log10((3 * capped(score)) / least)) : capped(score)),
  };
}

function scoreText({ score, pValue }: ScoredFeature): string {
  if (Number.isNaN(score)) return "constant";
  return formatNumber(score) + (pValue === undefined ? "" : `,  p = ${formatNumber(pValue, 2)}`);
}

function plotScores({ features, threshold, isByHand }: ScoresPicture, width: number): Plot.PlotOptions {
  const { length } = scaleOf(features);
  const bars = features.map((feature) => ({
    ...feature,
    name: (isByHand ? `[${feature.slot}] ` : "") + feature.name + (feature.place === undefined ? "" : " ✓"),
    value: length(feature.score),
    text: scoreText(feature) + (isByHand && feature.place !== undefined ? `  → slot ${feature.place}` : ""),
    colour: feature.place === undefined ? DROPPED : KEPT,
    detail: `slot ${feature.slot}${feature.place === undefined ? " is dropped" : ` becomes slot ${feature.place}`}`,
  }));
  const cut = threshold && features.some(({ score }) => score >= threshold) ? [length(threshold)] : [];
  return plotNamedBars(bars, width, {
    marks: [Plot.ruleX(cut, { stroke: INK, strokeDasharray: "4 3", strokeWidth: 1.5 })],
  });
}

export default function ScoresView({
  picture,
  cell,
  explanation,
  onPick,
}: PictureProps<ScoresPicture>): ReactElement {
  const { features, measure, column, summary, notes, threshold } = picture;
  const options = useCallback((width: number) => plotScores(picture, width), [picture]);
  const kept = features.filter(({ place }) => place !== undefined).map(({ name }) => name);
  const legend = [
    { label: "kept ✓", colour: KEPT },
    { label: "dropped", colour: DROPPED },
  ];
  return (
    <>
      <ChartFrame name={cell.stage} controls={<p>{summary}</p>}>
        <Legend entries={legend} />
        <PlotFigure<ScoredFeature>
          title={`${measure}${scaleOf(features).isLog ? " (log scale)" : ""}`}
          description={`${measure} for each feature. Kept: ${listOf(kept, 20) || "none"}.`}
          options={options}
          notes={[...(threshold && kept.length > 0 ? ["The dashed line is the threshold."] : []), ...notes]}
          onPick={({ place }) => place !== undefined && onPick({ column, slot: place, row: 0 })}
        />
      </ChartFrame>
      {explanation}
    </>
  );
}
