import { memo, type ReactElement } from "react";
import type { Colouring } from "../../engine/summaries/live/colouring";
import type { Pair } from "../../engine/summaries/live/plane";
import { countOf } from "../../engine/wording";
import { Legend } from "../../ui/charts/Legend";
import { rampColour } from "../../ui/charts/plots/scatter";
import { RampLegend } from "../../ui/charts/RampLegend";
import { PAPER, seriesColour } from "../../ui/charts/style";
import type { Canvas } from "./Plane";

const OTHER_CLASSES = "var(--faint)";

export function colourScale(colouring: Colouring): (shade: number) => string {
  if (colouring.kind !== "amount") return (shade) => (shade < 0 ? OTHER_CLASSES : seriesColour(shade));
  const { ramp, shadeCount } = colouring;
  const [colour, [low, high]] = [rampColour(ramp), ramp.domain];
  return (shade) => colour(low + ((high - low) * (shade + 0.5)) / shadeCount);
}

export function ColourKey({ colouring }: { colouring: Colouring }): ReactElement | null {
  if (colouring.kind === "none") return null;
  if (colouring.kind === "amount") return <RampLegend ramp={colouring.ramp} />;
  const { title, labels, otherClasses } = colouring;
  const entries = labels.map((label, shade) => ({ label, colour: seriesColour(shade) }));
  if (otherClasses > 0)
    entries.push({ label: countOf(otherClasses, "other class", "other classes"), colour: OTHER_CLASSES });
  return <Legend title={title} entries={entries} />;
}

interface Props {
  canvas: Canvas;
  points: readonly Pair[];
  shades: readonly number[];
  colouring: Colouring;
}

export const Dots = memo(({ canvas, points, shades, colouring }: Props) => {
  const colour = colourScale(colouring);
  const radius = points.length < 40 ? 5 : points.length < 250 ? 3.5 : 2.8;
  return (
    <g stroke={PAPER} strokeWidth={0.5} strokeOpacity={0.6} fillOpacity={0.9}>
      {points.map((point, at) => {
        const [x, y] = canvas.toPixels(point);
        return <circle key={at} cx={x.toFixed(1)} cy={y.toFixed(1)} r={radius} fill={colour(shades[at])} />;
      })}
    </g>
  );
});
