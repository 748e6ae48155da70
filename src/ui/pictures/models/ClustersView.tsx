import { type ReactElement, useCallback, useMemo } from "react";
import type { ClusterPoint, ClustersPicture } from "../../../engine/stages/models/clusters.picture";
import { countOf, formatNumber, listOf, shorten } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { seriesColour } from "../../charts/style";
import { Select } from "../../common/Select";
import { plotNamedBars } from "../core/named-bars";
import type { PictureProps } from "../core/picture-props";
import { CountsFigure } from "./CountsFigure";
import { plotClusters } from "./plots";
import { type ScoreRow, ScoreTable } from "./ScoreTable";
import { TestRowsOffer } from "./TestRowsOffer";
import "../core/vectors.css";

const MOST_BARS = 12;

const SCORES: ScoreRow<ClustersPicture["parts"][number]>[] = [
  {
    name: "Mean squared distance to the centre",
    of: ({ cost, guessing }) => [formatNumber(cost), formatNumber(guessing)],
  },
];

export default function ClustersView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<ClustersPicture>): ReactElement {
  const { column, rowCount, features, featureCount, axes, points, centres, parts, testRows, against } =
    picture;
  const scatter = useCallback((width: number) => plotClusters(picture, width), [picture]);
  const sizes = useCallback(
    (width: number) =>
      plotNamedBars(
        centres.slice(0, MOST_BARS).map(({ size }, at) => ({
          name: `Cluster ${at}`,
          value: size,
          text: formatNumber(size),
          colour: seriesColour(at),
        })),
        width,
      ),
    [centres],
  );
  const matrix = useMemo(
    () =>
      against && {
        cells: against.cells,
        down: { label: "Cluster", names: centres.map((_, at) => String(at)) },
        across: { label: against.target, names: against.classes },
      },
    [against, centres],
  );
  const options = features.map(({ name }) => ({ value: name, label: name }));
  const controls = features.length > 2 && (
    <>
      <Select
        label="Across"
        value={axes[0].name}
        options={options}
        onChange={(across) => onChoose({ across })}
      />
      against
      <Select label="Up" value={axes[1].name} options={options} onChange={(up) => onChoose({ up })} />
    </>
  );
  const notes = [
    "The numbered rings are the centres.",
    featureCount > 2 && `The clusters use all ${countOf(featureCount, "feature")}, and two are drawn.`,
    testRows === "scored" && "Test rows are hollow.",
    points.length < rowCount && `${formatNumber(points.length)} of ${countOf(rowCount, "row")} are drawn.`,
  ];
  return (
    <>
      <ScoreTable parts={parts} rows={SCORES} guessing="One cluster" />
      <TestRowsOffer testRows={testRows} />
      <ChartFrame name={cell.stage} controls={controls}>
        <div className="uneven-figures">
          <div className="wide">
            <PlotFigure<ClusterPoint>
              title={`${countOf(rowCount, "row")} in ${countOf(centres.length, "cluster")}`}
              description={`The rows by ${listOf(axes.map(({ name }) => name))}, coloured by cluster.`}
              options={scatter}
              notes={notes.filter((note) => note !== false)}
              onPick={({ row }) => onPick({ column, row })}
            />
          </div>
          <div>
            <PlotFigure
              title="Rows in each cluster"
              description={`Rows in each cluster: ${listOf(
                centres.map(({ size }) => formatNumber(size)),
                MOST_BARS,
              )}.`}
              options={sizes}
              notes={centres.length > MOST_BARS ? [`The first ${MOST_BARS} of ${centres.length}.`] : []}
            />
            {matrix && (
              <CountsFigure
                title={`Clusters against ${shorten(matrix.across.label, 24)}`}
                matrix={matrix}
                notes={["k-means was not given this column."]}
                onPickRow={(row) => onPick({ column, row })}
              />
            )}
          </div>
        </div>
      </ChartFrame>
      {explanation}
    </>
  );
}
