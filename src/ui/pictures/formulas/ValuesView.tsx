import { type ReactElement, useCallback } from "react";
import type { ValueCounts, ValuesPicture } from "../../../engine/stages/formulas/values.picture";
import { countOf, formatNumber } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { seriesColour } from "../../charts/style";
import { ColumnSelect } from "../core/ColumnSelect";
import { plotLabelledBars } from "../core/LabelledBars";
import type { PictureProps } from "../core/picture-props";
import { titleName } from "../core/side-labels";
import { OrderEditor } from "./OrderEditor";
import { ReplacementEditor } from "./ReplacementEditor";
import { ValueText } from "./ValueText";
import "./values.css";

function Counts({
  side,
  counts,
  most,
}: {
  side: "Before" | "After";
  counts: ValueCounts;
  most: number;
}): ReactElement {
  const title = `${side}: ${titleName(counts.name)}`;
  const options = useCallback(
    (width: number) => {
      const bars = counts.bars.map(({ label, count, isRest }) => ({
        label,
        value: count,
        colour: seriesColour(isRest ? 7 : 0),
      }));
      return plotLabelledBars(bars, width, undefined, most);
    },
    [counts, most],
  );
  const description = `${title}. ${counts.bars.map(({ label, count }) => `${label}: ${formatNumber(count)}`).join("; ")}.`;
  return (
    <PlotFigure
      title={title}
      description={description}
      options={options}
      notes={side === "After" ? ["Each bar counts rows."] : []}
    />
  );
}

function Changes({ picture, onPick }: Pick<PictureProps<ValuesPicture>, "picture" | "onPick">): ReactElement {
  const { inputs, after, changes, distinct } = picture;
  const isAll = distinct === changes.length;
  return (
    <div className="value-changes" role="group" aria-label="What becomes what" tabIndex={0}>
      <table className="plain-table">
        <caption className="figure-title">
          {isAll
            ? "What becomes what"
            : distinct
              ? `${changes.length} of ${countOf(distinct, "value")}`
              : "Examples"}
        </caption>
        <thead>
          <tr>
            {inputs.map((name) => (
              <th key={name} scope="col" title={name}>
                {titleName(name)}
              </th>
            ))}
            <th scope="col" title={after.name}>
              {inputs.includes(after.name) ? "Becomes" : titleName(after.name)}
            </th>
            {distinct !== undefined && (
              <th scope="col" className="numeric">
                Rows
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {changes.map(({ inputs: cells, result, count, row }) => (
            <tr key={row}>
              {cells.map((cell, at) => (
                <td key={at}>
                  <ValueText value={cell} />
                </td>
              ))}
              <td>
                <button
                  className="value-result"
                  title="Explain this value"
                  onClick={() => onPick({ column: after.name, row })}
                >
                  <ValueText value={result} />
                </button>
              </td>
              {distinct !== undefined && <td className="numeric">{formatNumber(count)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export default function ValuesView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<ValuesPicture>): ReactElement {
  const { choice, before, after, editor } = picture;
  // Both sides share a scale, so that merged bars are seen to add up.
  const most = Math.max(...[...(before?.bars ?? []), ...after.bars].map(({ count }) => count));
  return (
    <>
      <ChartFrame name={cell.stage} controls={<ColumnSelect choice={choice} onChoose={onChoose} />}>
        <div className="figures">
          {before && <Counts side="Before" counts={before} most={most} />}
          <Counts side="After" counts={after} most={most} />
        </div>
      </ChartFrame>
      {editor === "replacements" && <ReplacementEditor picture={picture} cell={cell} />}
      {editor === "order" && <OrderEditor picture={picture} cell={cell} />}
      {!editor && <Changes picture={picture} onPick={onPick} />}
      {explanation}
    </>
  );
}
