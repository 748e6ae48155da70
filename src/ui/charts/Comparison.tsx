import { type ReactElement, useCallback } from "react";
import type { ChartSide } from "../../engine/summaries/charts/digest";
import type { ComparedScaler } from "../../engine/summaries/comparison";
import { adoptStage } from "../store/cell-actions";
import { ChartFrame } from "./ChartFrame";
import { describeSide } from "./SideFigure";
import { Legend } from "./Legend";
import { PlotFigure } from "./PlotFigure";
import { plotHistograms } from "./plots/distributions";
import { seriesColour } from "./style";
import "./comparison.css";

function SmallHistograms({ side, title, of }: { side: ChartSide; title: string; of: string }): ReactElement {
  const options = useCallback(
    (width: number) => (side.marks.type === "histogram" ? plotHistograms(side, side.marks, width, true) : {}),
    [side],
  );
  return (
    <PlotFigure title={title} description={`${of}, ${title}. ${describeSide(side)}`} options={options} />
  );
}

export default function Comparison({
  cellId,
  panels,
}: {
  cellId: string;
  panels: ComparedScaler[];
}): ReactElement {
  const legend = panels[0].sides![0].series.map(({ label, colour }) => ({
    label,
    colour: seriesColour(colour),
  }));
  return (
    <ChartFrame
      name="compare scalers"
      controls={
        <span className="muted">
          A linear scaler moves and stretches a column. Only the last few change its shape.
        </span>
      }
    >
      <Legend entries={legend} />
      <ul className="comparison">
        {panels.map(({ title, summary, draft, sides, refusal }) => (
          <li key={title + summary}>
            <div className="comparison-heading">
              <p className="grow">
                <strong data-export="text">{title}</strong>{" "}
                <span className="muted" data-export="text">
                  {summary}
                </span>
              </p>
              {draft && (
                <button
                  className="button"
                  aria-label={`Use ${title}: ${summary}`}
                  onClick={() => adoptStage(draft, cellId)}
                >
                  Use
                </button>
              )}
            </div>
            {sides && <SmallHistograms side={sides[0]} title="full range" of={title} />}
            {sides && <SmallHistograms side={sides[1]} title="outliers hidden" of={title} />}
            {refusal && <p className="comparison-refusal">{refusal}</p>}
          </li>
        ))}
      </ul>
    </ChartFrame>
  );
}
