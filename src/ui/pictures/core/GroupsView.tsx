import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback, useEffect, useEffectEvent } from "react";
import type { GroupBin, GroupLane, GroupsPicture } from "../../../engine/stages/core/groups.picture";
import { countOf, formatNumber, listOf, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { titleOnDemand } from "../../charts/plots/tip";
import { CHARACTER_WIDTH, FAINT_INK, INK, seriesColour, valueScale } from "../../charts/style";
import { ColumnSelect } from "./ColumnSelect";
import { describeBin } from "./histogram-frame";
import type { PictureProps } from "./picture-props";
import { titleName } from "./side-labels";

type Side = "before" | "after";
type Bar = GroupBin & { lane: GroupLane; base: number; top: number; known: number };

/** The room above each lane's bars for its name, in pixels. */
const CAPTION = 22;

function factOf({ fill, rowCount, isUnseen }: GroupLane, side: Side): string {
  if (side === "before") return countOf(rowCount, "row");
  if (fill?.count) return `${formatNumber(fill.count)} filled with ${formatNumber(fill.value)}`;
  if (fill) return "none missing";
  return isUnseen ? "not fitted" : "";
}

function domainOf(lanes: readonly GroupLane[], sides: readonly Side[]): [number, number] {
  const ends = lanes.flatMap((lane) =>
    sides.flatMap((side) => lane[side].bins.flatMap(({ from, to }) => [from, to])),
  );
  ends.push(...lanes.flatMap((lane) => sides.map((side) => lane[side].mean)).filter(Number.isFinite));
  const [low, high] = ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [0, 1];
  return low < high ? [low, high] : [low - 1, high + 1];
}

function plotGroups({ lanes, colour }: GroupsPicture, side: Side, width: number): Plot.PlotOptions {
  const laneHeight = Math.max(48, Math.min(110, 300 / lanes.length));
  // The vertical scale is in pixels, from the bottom.
  const baseOf = (lane: GroupLane): number => (lanes.length - 1 - lanes.indexOf(lane)) * laneHeight;
  const bars = lanes.flatMap((lane): Bar[] => {
    const perRow = (laneHeight - CAPTION - 2) / Math.max(...lane.after.bins.map(({ count }) => count));
    const base = baseOf(lane);
    return lane[side].bins.map((bin) => ({
      ...bin,
      lane,
      base,
      top: base + bin.count * perRow,
      known: base + (bin.count - bin.filled) * perRow,
    }));
  });
  // Filling keeps the units, so both sides have one axis.
  const x = valueScale(domainOf(lanes, lanes[0].fill ? ["before", "after"] : [side]), width - 40, "x");
  const facts = lanes.map((lane) => factOf(lane, side));
  const room = Math.floor((width - 40) / CHARACTER_WIDTH) - Math.max(...facts.map(({ length }) => length));
  const labels = shortLabels(
    lanes.map(({ label }) => label),
    Math.max(8, room),
  );
  const caption = { y: (lane: GroupLane) => baseOf(lane) + laneHeight - CAPTION / 2 - 3 };
  const across = { x1: "from", x2: "to", strokeWidth: 0.75 };
  const fill = seriesColour(colour);
  return {
    height: lanes.length * laneHeight + 28,
    marginTop: 0,
    marginBottom: 28,
    marginLeft: 20,
    marginRight: 20,
    x: { ...x, tickPadding: 10 },
    y: { domain: [0, lanes.length * laneHeight], axis: null },
    marks: [
      Plot.gridX({ ticks: x.ticks }),
      Plot.ruleY(lanes, { y: baseOf, stroke: FAINT_INK, strokeOpacity: 0.5 }),
      Plot.rect(bars, { ...across, y1: "base", y2: "known", fill, stroke: fill }),
      Plot.rect(
        bars.filter(({ filled }) => filled > 0),
        { ...across, y1: "known", y2: "top", fill: INK, stroke: INK },
      ),
      // A rectangle without width is not drawn.
      Plot.ruleX(
        bars.filter(({ from, to }) => from === to),
        { x: "from", y1: "base", y2: "top", stroke: fill, strokeWidth: 3 },
      ),
      Plot.dot(
        lanes.filter((lane) => Number.isFinite(lane[side].mean)),
        {
          x: (lane: GroupLane) => lane[side].mean,
          y: baseOf,
          dy: 3,
          symbol: "triangle",
          r: 3,
          fill: INK,
        },
      ),
      Plot.text(lanes, {
        ...caption,
        text: (_, at) => labels[at],
        frameAnchor: "left",
        fill: INK,
        fontWeight: 600,
      }),
      Plot.text(lanes, { ...caption, text: (_, at) => facts[at], frameAnchor: "right", fill: FAINT_INK }),
      Plot.tip(
        bars,
        Plot.pointer({
          x1: "from",
          x2: "to",
          y1: "base",
          y2: "top",
          ...titleOnDemand(
            bars,
            (bar) =>
              `${bar.lane.label}\n${describeBin(bar)}${bar.filled > 0 ? `, ${formatNumber(bar.filled)} filled in` : ""}`,
          ),
        }),
      ),
    ],
  };
}

function Lanes({
  picture,
  side,
  onPick,
}: Pick<PictureProps<GroupsPicture>, "picture" | "onPick"> & { side: Side }): ReactElement {
  const { choice, output, lanes } = picture;
  const options = useCallback((width: number) => plotGroups(picture, side, width), [picture, side]);
  const name = side === "before" ? choice.names[choice.at] : output;
  const means = lanes.map((lane) => `${lane.label} ${formatNumber(Number(lane[side].mean.toFixed(10)))}`);
  return (
    <PlotFigure<Bar>
      title={`${side === "before" ? "Before" : "After"}: ${titleName(name)}`}
      description={`Histograms of ${name} in each group, ${side}. Means: ${means.join(", ")}.`}
      options={options}
      onPick={({ row }) => onPick({ column: output, row })}
    />
  );
}

export default function GroupsView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<GroupsPicture>): ReactElement {
  const { choice, colour, groupCols, groupCount, pastOutliers, lanes } = picture;
  const undrawn = lanes.reduce((sum, lane) => sum + lane.undrawn, 0);
  // The worked example should follow the column that the user chose.
  const follow = useEffectEvent(() => {
    const bin = lanes.flatMap(({ after }) => after.bins).toSorted((a, b) => b.filled - a.filled)[0];
    if (cell.picture?.column && cell.explain?.column !== picture.output && bin)
      onPick({ column: picture.output, row: bin.row });
  });
  useEffect(() => follow(), [picture.output]);
  const groups = `${countOf(groupCount, "group")} of ${listOf(groupCols)}`;
  const controls = (
    <>
      <ColumnSelect choice={choice} onChoose={onChoose} />
      <label className="row">
        <input
          type="checkbox"
          checked={pastOutliers}
          onChange={({ target }) => onChoose({ pastOutliers: target.checked })}
        />
        Hide outliers
      </label>
      <label className="row">
        <input
          type="checkbox"
          checked={cell.picture?.allRows === true}
          onChange={({ target }) => onChoose({ allRows: target.checked || undefined })}
        />
        Also chart all rows
      </label>
    </>
  );
  return (
    <>
      <ChartFrame name={cell.stage} controls={controls}>
        {lanes[0].fill && (
          <Legend
            entries={[
              { label: "Had a value", colour: seriesColour(colour) },
              { label: "Filled in", colour: INK },
            ]}
          />
        )}
        <div className="figures">
          <Lanes picture={picture} side="before" onPick={onPick} />
          <Lanes picture={picture} side="after" onPick={onPick} />
        </div>
        <p className="figure-note" data-export="text">
          {groupCount > lanes.length ? `The largest ${lanes.length} of ${groups}` : groups}. ▲ marks the mean.
          Each group's bars are drawn to the height of its tallest.
          {undrawn > 0 && ` Not drawn: ${countOf(undrawn, "outlier")}, though the means include them.`}
        </p>
      </ChartFrame>
      {explanation}
    </>
  );
}
