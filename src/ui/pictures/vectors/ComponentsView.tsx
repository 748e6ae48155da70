import { type ReactElement, useCallback, useMemo } from "react";
import type { ComponentsPicture } from "../../../engine/stages/vectors/pca.picture";
import { countOf, formatNumber, listOf } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { ChartLegend } from "../../charts/ChartLegend";
import { PlotFigure } from "../../charts/PlotFigure";
import { SideFigure } from "../../charts/SideFigure";
import { Select } from "../../common/Select";
import type { PictureProps } from "../core/picture-props";
import { componentName, percent, plotLoadings, plotShares } from "./components-plot";
import "../core/vectors.css";

function Controls({
  picture,
  onChoose,
}: Pick<PictureProps<ComponentsPicture>, "picture" | "onChoose">): ReactElement {
  const { axes, kept, scatter } = picture;
  const components = Array.from({ length: kept }, (_, at) => ({
    value: String(at),
    label: componentName(at),
  }));
  const colourings = [
    { value: "", label: "One colour" },
    ...scatter.byOptions.map((name) => ({ value: name, label: `Colour by ${name}` })),
  ];
  return (
    <>
      {kept > 2 && (
        <>
          <Select
            label="Across"
            value={String(axes[0])}
            options={components}
            onChange={(at) => onChoose({ across: Number(at) })}
          />
          against
          <Select
            label="Up"
            value={String(axes.at(-1))}
            options={components}
            onChange={(at) => onChoose({ up: Number(at) })}
          />
        </>
      )}
      {scatter.byOptions.length > 0 && (
        <Select
          label="Colour by"
          value={scatter.by}
          options={colourings}
          onChange={(by) => onChoose({ by })}
        />
      )}
    </>
  );
}

export default function ComponentsView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<ComponentsPicture>): ReactElement {
  const { shares, kept, keptShare, featureCount, axes, loadings, scatter } = picture;
  const sharesPlot = useCallback((width: number) => plotShares(picture, width), [picture]);
  const loadingsPlot = useCallback((width: number) => plotLoadings(picture, width), [picture]);
  const summary = `${countOf(kept, "component keeps", "components keep")} ${percent(keptShare)} of the variance of ${countOf(featureCount, "feature")}`;
  const side = useMemo(() => ({ ...scatter.sides[0], title: summary }), [scatter, summary]);
  const weights = loadings.map(
    (one) => `${one.name} ${one.weights.map((weight) => formatNumber(weight, 2)).join(" and ")}`,
  );
  return (
    <>
      <ChartFrame name={cell.stage} controls={<Controls picture={picture} onChoose={onChoose} />}>
        <ChartLegend digest={scatter} />
        <SideFigure side={side} onPick={onPick} />
        <div className="uneven-figures components">
          <PlotFigure
            title="Explained variance"
            description={`Explained variance: ${listOf(shares.map((share, at) => `${componentName(at)} ${percent(share)}`))}.`}
            options={sharesPlot}
            notes={shares.length < featureCount ? [`The first ${shares.length} of ${featureCount}.`] : []}
          />
          <div className="wide">
            <PlotFigure
              title="Loadings: each feature's weight"
              description={`Loadings in ${listOf(axes.map(componentName))}: ${listOf(weights, 15)}.`}
              options={loadingsPlot}
              notes={
                loadings.length < featureCount ? [`The ${loadings.length} largest of ${featureCount}.`] : []
              }
            />
          </div>
        </div>
      </ChartFrame>
      {explanation}
    </>
  );
}
