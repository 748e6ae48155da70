import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback, useEffect, useEffectEvent } from "react";
import type { ShapeBar, ShapePicture, ShapeSide } from "../../../engine/stages/core/shape.picture";
import { countOf, formatNumber, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { rareNotes, rareTicks } from "../../charts/plots/rare";
import { FAINT_INK, INK, seriesColour, valueScale } from "../../charts/style";
import { Select } from "../../common/Select";
import { describeBin } from "./histogram-frame";
import type { PictureProps } from "./picture-props";
import "./table-pictures.css";
import { titleName } from "./side-labels";

const QUARTERS = ["Lowest quarter", "Second", "Third", "Highest quarter"];
const QUARTER_COLOURS = [3, 0, 1, 2].map(seriesColour);
const FRAME = { height: 220, marginTop: 10, marginRight: 14, marginBottom: 24 };

const BAR_HEIGHT = FRAME.height - FRAME.marginTop - FRAME.marginBottom;

/** Each bin with its four quarters together. */
function wholeBars({ bars }: ShapeSide): ShapeBar[] {
  const whole = new Map<number, ShapeBar>();
  for (const bar of bars)
    whole.set(bar.from, { ...bar, count: bar.count + (whole.get(bar.from)?.count ?? 0) });
  return [...whole.values()];
}

function describeSkew(skewness: number): string {
  if (Number.isNaN(skewness)) return "No spread to measure.";
  const shape = Math.abs(skewness) < 0.25 ? "balanced" : `a tail on the ${skewness > 0 ? "right" : "left"}`;
  return `Skewness ${formatNumber(Number(skewness.toFixed(2)))}: ${shape}.`;
}

function Histogram({
  title,
  side,
  onPick,
}: {
  title: string;
  side: ShapeSide;
  onPick(bar: ShapeBar): void;
}): ReactElement {
  const options = useCallback(
    (width: number): Plot.PlotOptions => {
      const totals = new Map<number, number>();
      const stacked = side.bars.map((bar) => {
        const bottom = totals.get(bar.from) ?? 0;
        totals.set(bar.from, bottom + bar.count);
        return { ...bar, bottom, top: bottom + bar.count };
      });
      const y = valueScale(
        [0, Math.max(1, ...totals.values(), ...(side.bell ?? []).map(([, count]) => count))],
        FRAME.height,
        "y",
      );
      const box = { x1: "from", x2: "to", y1: "bottom", y2: "top" };
      return {
        ...FRAME,
        marginLeft: y.labelWidth + 4,
        x: { ...valueScale(side.range, width, "x"), nice: false, tickPadding: 9 },
        y: { ...y, grid: true, ticks: Math.min(y.ticks, Math.floor(y.domain[1])) },
        marks: [
          Plot.rect(stacked, {
            ...box,
            fill: (bar: ShapeBar) => QUARTER_COLOURS[bar.quarter],
            insetRight: 0.5,
            ariaLabel: describeBin,
          }),
          side.bell && Plot.line(side.bell, { stroke: INK, strokeDasharray: "4 3" }),
          Plot.ruleY([0], { stroke: FAINT_INK }),
          rareTicks(wholeBars(side), BAR_HEIGHT, FAINT_INK),
          Plot.tip(
            stacked,
            Plot.pointerX({
              ...box,
              title: (bar: ShapeBar) => `${describeBin(bar)}\n${QUARTERS[bar.quarter]}`,
            }),
          ),
        ],
      };
    },
    [side],
  );
  const [low, high] = side.range.map((end) => formatNumber(end));
  return (
    <PlotFigure
      title={`${title}: ${titleName(side.name)}`}
      description={`Histogram of ${side.name}, from ${low} to ${high}. ${describeSkew(side.skewness)}`}
      options={options}
      onPick={onPick}
      notes={[
        describeSkew(side.skewness),
        ...(side.bell?.length ? ["Dashed: a normal distribution."] : []),
        ...rareNotes(wholeBars(side), BAR_HEIGHT),
      ]}
    />
  );
}

function Curve({ picture }: { picture: ShapePicture }): ReactElement {
  const { curve, before, after, quartiles, curveTitle } = picture;
  const options = useCallback(
    (width: number): Plot.PlotOptions => {
      const y = valueScale(after.range, FRAME.height, "y");
      const colour = ([value]: number[]): string =>
        QUARTER_COLOURS[quartiles.filter((quartile) => value > quartile).length];
      const title = ([value, result]: number[]): string =>
        `${formatNumber(value)} becomes ${formatNumber(result)}`;
      return {
        ...FRAME,
        marginLeft: y.labelWidth + 4,
        x: { ...valueScale(before.range, width, "x"), nice: false },
        y: { ...y, grid: true },
        marks: [
          Plot.line(curve, { z: null, stroke: colour, strokeWidth: 3.5 }),
          Plot.tip(curve, Plot.pointerX({ title })),
        ],
      };
    },
    [curve, before, after, quartiles],
  );
  return (
    <PlotFigure
      title={curveTitle ? `The curve, ${curveTitle}` : "The curve"}
      description={`The curve that takes ${before.name} (across) to ${after.name} (up).`}
      options={options}
      notes={[
        "Horizontal: before. Vertical: after. Steep parts move values apart, and flat parts move them together.",
      ]}
    />
  );
}

export default function ShapeView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<ShapePicture>): ReactElement {
  const { features, featureCount, address, before, after, count, undrawn, changed } = picture;
  const pick = ({ row }: ShapeBar): void => onPick({ ...address, row });
  // The worked example starts on the first feature, and should follow the one on show.
  const follow = useEffectEvent(() => features.length > 1 && after.bars.length > 0 && pick(after.bars[0]));
  useEffect(() => void follow(), [before.name]);
  const labels = shortLabels(features, 19);
  const facts = [
    changed !== undefined && `${countOf(changed, "value")} changed.`,
    undrawn > 0 && `${countOf(undrawn, "missing or infinite value")} not drawn.`,
    featureCount > features.length &&
      `The first ${features.length} of ${countOf(featureCount, "feature")} are offered.`,
  ];
  const controls = (
    <>
      {features.length > 1 && (
        <Select
          label="Feature to show"
          value={before.name}
          options={features.map((name, at) => ({ value: name, label: labels[at] }))}
          onChange={(feature) => onChoose({ feature })}
        />
      )}
      <span>{facts.filter(Boolean).join(" ")}</span>
    </>
  );
  return (
    <>
      <ChartFrame name={cell.stage} controls={controls}>
        {count === 0 ? (
          <p className="placeholder">There are no values to draw.</p>
        ) : (
          <>
            <Legend entries={QUARTERS.map((label, at) => ({ label, colour: QUARTER_COLOURS[at] }))} />
            <div className="figures shape-figures">
              <Histogram title="Before" side={before} onPick={pick} />
              <Histogram title="After" side={after} onPick={pick} />
              <Curve picture={picture} />
            </div>
          </>
        )}
      </ChartFrame>
      {explanation}
    </>
  );
}
