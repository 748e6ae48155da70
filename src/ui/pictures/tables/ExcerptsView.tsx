import * as Plot from "@observablehq/plot";
import { type CSSProperties, type ReactElement, useCallback, useMemo } from "react";
import type {
  Excerpt,
  ExcerptCell,
  ExcerptsPicture,
  OrderPlot,
} from "../../../engine/stages/tables/excerpts.picture";
import { countOf, formatNumber, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { FAINT_INK, seriesColour, valueScale } from "../../charts/style";
import { LabelledBars } from "../core/LabelledBars";
import type { PictureProps } from "../core/picture-props";
import "./tables.css";

const SIDES = ["Before", "After"];
const HEIGHT = 170;

const tintOf = ({ colour }: ExcerptCell): CSSProperties | undefined =>
  colour === undefined
    ? undefined
    : { background: `color-mix(in srgb, ${seriesColour(colour)} 24%, transparent)` };

function ExcerptTable({ side, excerpt }: { side: string; excerpt: Excerpt }): ReactElement {
  const { header, rows, rowCount, columnCount } = excerpt;
  const labels = shortLabels(
    header.map(({ text }) => text),
    16,
  );
  return (
    <div className="excerpt" role="group" aria-label={`Some cells ${side.toLowerCase()}`} tabIndex={0}>
      <table className="plain-table">
        <caption>
          {side}{" "}
          <span className="muted">
            {formatNumber(rows.length)} of {countOf(rowCount, "row")}, {header.length} of{" "}
            {countOf(columnCount, "column")}
          </span>
        </caption>
        <thead>
          <tr>
            <th scope="col">Row</th>
            {header.map((heading, at) => (
              <th key={at} scope="col" title={heading.text} style={tintOf(heading)}>
                {labels[at]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, number, cells }) => (
            <tr key={row}>
              <th scope="row">{formatNumber(number)}</th>
              {cells.map((cell, at) => (
                <td key={at} title={cell.text} style={tintOf(cell)}>
                  {cell.isMissing ? <i>missing</i> : cell.text}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function plotOrder(
  { sides, isNumeric }: OrderPlot,
  side: number,
  rowCount: number,
  width: number,
): Plot.PlotOptions {
  const values = sides.flat().map(({ value }) => value);
  const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const y = valueScale(low < high ? [low, high] : [low - 1, high + 1], HEIGHT, "y");
  const place = { x: "place", y: "value" };
  return {
    height: HEIGHT,
    marginLeft: isNumeric ? y.labelWidth + 8 : 12,
    x: { ...valueScale([0, rowCount + 1], width, "x"), nice: false },
    y: isNumeric ? { ...y, grid: true } : { domain: y.domain, axis: null, inset: 6 },
    marks: [
      Plot.dot(sides[side], { ...place, fill: seriesColour(0), r: sides[side].length > 60 ? 1.6 : 3.5 }),
      Plot.tip(sides[side], Plot.pointerX({ ...place, title: "label" })),
    ],
  };
}

function OrderFigure({
  order,
  side,
  rowCount,
}: {
  order: OrderPlot;
  side: number;
  rowCount: number;
}): ReactElement {
  const options = useCallback(
    (width: number) => plotOrder(order, side, rowCount, width),
    [order, side, rowCount],
  );
  const title = `${SIDES[side]}: ${order.column} by place in the table`;
  const notes = [
    ...(order.step > 1 ? [`One row in ${formatNumber(order.step)} is drawn.`] : []),
    ...(order.isNumeric ? [] : ["Values that sort later are higher."]),
  ];
  return <PlotFigure title={title} description={title} options={options} notes={side === 0 ? notes : []} />;
}

export default function ExcerptsView({
  picture,
  cell,
  explanation,
}: PictureProps<ExcerptsPicture>): ReactElement {
  const { before, after, order } = picture;
  const [rowBars, columnBars] = useMemo(
    () =>
      (["rowCount", "columnCount"] as const).map((size) =>
        [before, after].map((excerpt, side) => ({
          label: SIDES[side],
          value: excerpt[size],
          colour: side === 0 ? FAINT_INK : "var(--accent)",
        })),
      ),
    [before, after],
  );
  return (
    <>
      <ChartFrame name={cell.stage}>
        <div className="figures">
          {order ? (
            SIDES.map((label, side) => (
              <OrderFigure key={label} order={order} side={side} rowCount={before.rowCount} />
            ))
          ) : (
            <>
              <LabelledBars title="Rows" bars={rowBars} />
              <LabelledBars title="Columns" bars={columnBars} />
            </>
          )}
        </div>
      </ChartFrame>
      <div className="excerpts">
        <ExcerptTable side={SIDES[0]} excerpt={before} />
        <ExcerptTable side={SIDES[1]} excerpt={after} />
      </div>
      {explanation}
    </>
  );
}
