import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type { MissingMap } from "../../engine/summaries/overview/missing-map";
import { countOf, formatNumber, formatShare, shortLabels } from "../../engine/wording";
import { NoticeLine } from "../cells/Notices";
import { PlotFigure } from "../charts/PlotFigure";
import { CHARACTER_WIDTH } from "../charts/style";
import { useAnswer } from "../worker/useAnswer";
import type { ColumnsProps } from "./Overview";

/** The part of a lane that a span with every value missing fills. */
const FULL = 0.8;

function mapPlot({ columns, rowCount, rowsPerSpan }: MissingMap): Plot.PlotOptions {
  const labels = shortLabels(
    columns.map(({ name }) => name),
    22,
  );
  const counts = columns.map(
    ({ missing }) => `${formatNumber(missing)} (${formatShare(missing / rowCount)})`,
  );
  const room = (texts: string[]): number =>
    Math.max(...texts.map((text) => text.length)) * CHARACTER_WIDTH + 12;
  const laneHeight = columns.length > 8 ? 22 : 40;
  const lanes = columns.map((_, lane) => lane);
  // Each lane is one stepped area, since a rectangle for every span would make thousands of elements.
  const steps = columns.flatMap(({ spans }, lane) =>
    Array.from({ length: spans.length + 1 }, (_, span) => {
      const row = Math.min(rowCount, span * rowsPerSpan);
      const share = (spans[span] ?? 0) / (Math.min(rowsPerSpan, rowCount - row) || 1);
      return { lane, row: row + 0.5, share };
    }),
  );
  const isRare = ({ share }: { share: number }): boolean => share > 0 && share * FULL * laneHeight < 1.5;
  const axis = { tickSize: 0, label: null, dy: 0.1 * laneHeight };
  const middles = lanes.map((lane) => lane + 0.5);
  return {
    height: columns.length * laneHeight + 44,
    marginLeft: room(labels),
    marginRight: room(counts),
    marginTop: 4,
    marginBottom: 40,
    x: {
      domain: [0.5, rowCount + 0.5],
      label: "Row",
      labelAnchor: "center",
      labelArrow: false,
      ticks: 6,
      tickFormat: (row: number) => (Number.isInteger(row) ? formatNumber(row) : ""),
    },
    y: { domain: [columns.length, 0] },
    marks: [
      Plot.axisY(middles, { ...axis, tickFormat: (middle: number) => labels[Math.floor(middle)] }),
      Plot.axisY(middles, {
        ...axis,
        anchor: "right",
        tickFormat: (middle: number) => counts[Math.floor(middle)],
      }),
      Plot.rect(lanes, {
        y1: (lane) => lane + 1 - FULL,
        y2: (lane) => lane + 1,
        fill: "var(--sunken)",
        ariaLabel: (lane) => `${columns[lane].name}: ${counts[lane]} missing`,
      }),
      Plot.areaY(steps, {
        x: "row",
        z: "lane",
        y1: ({ lane }) => lane + 1,
        y2: ({ lane, share }) => lane + 1 - FULL * share,
        curve: "step-after",
        fill: "var(--series-1)",
      }),
      Plot.dot(steps.filter(isRare), {
        x: ({ row }) => row + rowsPerSpan / 2,
        y: ({ lane }) => lane + 1 - FULL / 2,
        r: 1.6,
        fill: "var(--warning)",
      }),
    ],
  };
}

function MapFigure({ map }: { map: MissingMap }): ReactElement {
  const { rowCount, completeRows, incompleteColumns, rowsPerSpan, columns } = map;
  const options = useCallback(() => mapPlot(map), [map]);
  const notes = [
    rowsPerSpan === 1
      ? "Each mark is a missing value."
      : `A bar's height is the share missing in ${formatNumber(rowsPerSpan)} rows.${rowsPerSpan > 10 ? " A dot marks a share too small to see." : ""}`,
    columns.length < incompleteColumns ? `The ${columns.length} columns with most missing are shown.` : "",
  ];
  return (
    <>
      <p>
        {countOf(incompleteColumns, "column has", "columns have")} missing values.{" "}
        {formatNumber(completeRows)} of {countOf(rowCount, "row")} ({formatShare(completeRows / rowCount)})
        are complete.
      </p>
      <PlotFigure description="Where the missing values of each column are" options={options} notes={notes} />
    </>
  );
}

export default function MissingMapView({ cellId }: ColumnsProps): ReactElement {
  const { value, problem, isPending } = useAnswer(cellId, "missing", (engine) => engine.missingMap(cellId));
  return (
    <div className="picture fades" aria-busy={isPending}>
      {problem && <NoticeLine cellId={cellId} level="error" problem={problem} />}
      {value &&
        (value.columns.length > 0 ? (
          <MapFigure map={value} />
        ) : (
          <p className="placeholder">No value is missing.</p>
        ))}
    </div>
  );
}
