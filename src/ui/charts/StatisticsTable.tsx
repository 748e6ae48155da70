import { Fragment, memo, type ReactElement } from "react";
import type { ChartSide } from "../../engine/summaries/charts/digest";
import type { Statistics } from "../../engine/table/statistics";
import { formatNumber, shortLabels } from "../../engine/wording";

const FIGURES = { min: "min", max: "max", mean: "mean", std: "SD" } as const;

function figureOf(statistics: Statistics, key: keyof typeof FIGURES): string {
  // The mean of a centred column is 0 but for rounding, and "2e−17" would only puzzle.
  const isNoise = key === "mean" && Math.abs(statistics.mean) < 1e-12 * statistics.std;
  return statistics.count === 0 ? "" : formatNumber(isNoise ? 0 : statistics[key]);
}

function Figures({
  sides,
  labels,
}: {
  sides: readonly ChartSide[];
  labels: readonly string[];
}): ReactElement {
  const keys = Object.keys(FIGURES) as (keyof typeof FIGURES)[];
  const shortened = shortLabels(labels, 22);
  return (
    <div className="scroll-box" tabIndex={0} role="group" aria-label="Statistics">
      <table className="plain-table statistics">
        <thead>
          {sides.length > 1 && (
            <tr>
              <td />
              {sides.map(({ title }) => (
                <th key={title} colSpan={keys.length} scope="colgroup">
                  {title}
                </th>
              ))}
            </tr>
          )}
          <tr>
            <th scope="col">Feature</th>
            {sides.flatMap(({ title }) =>
              keys.map((key) => (
                <th key={title + key} scope="col" className="numeric">
                  {FIGURES[key]}
                </th>
              )),
            )}
          </tr>
        </thead>
        <tbody>
          {labels.map((label, at) => (
            <tr key={label}>
              <th scope="row" title={label}>
                {shortened[at]}
              </th>
              {sides.map(({ title, series }) => {
                const statistics = series.find((one) => one.label === label)?.statistics;
                return (
                  <Fragment key={title}>
                    {keys.map((key) => (
                      <td key={key} className="numeric">
                        {statistics && figureOf(statistics, key)}
                      </td>
                    ))}
                  </Fragment>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export const StatisticsTable = memo(Figures);
