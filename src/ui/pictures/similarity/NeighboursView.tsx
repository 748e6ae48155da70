import { type ReactElement, useCallback } from "react";
import type { Neighbour, NeighboursPicture } from "../../../engine/stages/similarity/neighbours.picture";
import { countOf, formatNumber, listOf } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import type { PictureProps } from "../core/picture-props";
import { describeBand, FOUND, MISSED, plotBands, plotNearest } from "./neighbours-plot";
import { RowPicker } from "../core/RowPicker";

const LEGEND = [
  { label: "shares a bucket", colour: FOUND },
  { label: "missed: shares none", colour: MISSED },
];

export default function NeighboursView({
  picture,
  cell,
  explanation,
  onChoose,
}: PictureProps<NeighboursPicture>): ReactElement {
  const { picked, nearest, bands, tables } = picture;
  const nearestPlot = useCallback((width: number) => plotNearest(picture, width), [picture]);
  const bandsPlot = useCallback((width: number) => plotBands(picture, width), [picture]);
  if (!picked || nearest.length === 0)
    return <p className="placeholder">There are no other rows to compare with.</p>;

  const total = (key: "rows" | "found"): number => bands.reduce((sum, band) => sum + band[key], 0);
  const listed = nearest.map(
    ({ label, distance, isFound }) =>
      `${label} at ${formatNumber(distance, 3)} (${isFound ? "found" : "missed"})`,
  );
  const shownTables = nearest[0].shares.length;
  return (
    <>
      <ChartFrame name={cell.stage} controls={<RowPicker picked={picked} onChoose={onChoose} />}>
        <p data-export="text">
          A search of its buckets looks at{" "}
          <strong>
            {formatNumber(total("found"))} of {countOf(total("rows"), "other row")}
          </strong>
          , and finds{" "}
          <strong>
            {nearest.filter(({ isFound }) => isFound).length} of the {nearest.length} nearest
          </strong>
          .
        </p>
        <Legend entries={LEGEND} />
        <div className="uneven-figures">
          <div className="wide">
            <PlotFigure<Neighbour>
              title={`Nearest to ${picked.label}`}
              description={`The rows nearest to ${picked.label}: ${listOf(listed, 10)}.`}
              options={nearestPlot}
              notes={[
                `A filled dot is a table that puts both rows in one bucket${shownTables < tables ? ` (the first ${shownTables} are shown)` : ""}. Click a row to search from it.`,
              ]}
              onPick={({ number }) => onChoose({ row: number })}
            />
          </div>
          <PlotFigure
            title="Rows that share a bucket"
            description={`Rows that share a bucket, by distance. ${bands
              .filter(({ rows }) => rows > 0)
              .map(describeBand)
              .join("; ")}.`}
            options={bandsPlot}
          />
        </div>
      </ChartFrame>
      {explanation}
    </>
  );
}
