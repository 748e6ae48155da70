import { type ReactElement, useCallback } from "react";
import type { TokenRow, TokensPicture } from "../../../engine/stages/text/tokens.picture";
import { countOf, formatNumber } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { seriesColour } from "../../charts/style";
import { Select } from "../../common/Select";
import type { PictureProps } from "../core/picture-props";
import { RowPager } from "./RowPager";
import { plotLabelledBars } from "../core/LabelledBars";
import "./text.css";

function Row({ row, onPick }: { row: TokenRow; onPick(): void }): ReactElement {
  const { number, text, chips, hiddenChips, count, countBefore } = row;
  return (
    <li>
      <p className="token-row-heading">
        <button className="link" onClick={onPick} data-export="text">
          Row {formatNumber(number)}
        </button>
        <span className="muted" data-export="text">
          {text === undefined && `${formatNumber(countBefore)} → `}
          {countOf(count, "token")}
        </span>
      </p>
      {text !== undefined && (
        <p className="token-source" data-export="text">
          {text}
        </p>
      )}
      <p className="token-chips">
        {chips.map(({ label, isRemoved }, at) => {
          const Chip = isRemoved ? "del" : "span";
          return (
            <Chip key={at} className="token-chip" data-export="text">
              {label}
            </Chip>
          );
        })}
        {hiddenChips > 0 && <span className="muted">and {formatNumber(hiddenChips)} more</span>}
      </p>
    </li>
  );
}

export default function TokensView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<TokensPicture>): ReactElement {
  const { column, columns, page, rows, commonest, total, totalBefore, distinct, isRemoval } = picture;
  const options = useCallback(
    (width: number) => {
      const bars = commonest.map(({ label, count, isRemoved }) => ({
        label,
        value: count,
        colour: isRemoved ? "var(--faint)" : seriesColour(0),
        isStruck: isRemoved,
      }));
      return plotLabelledBars(bars, width);
    },
    [commonest],
  );
  const totals = isRemoval
    ? `Removed ${formatNumber(totalBefore - total)} of ${countOf(totalBefore, "token")} (struck out), leaving ${formatNumber(distinct)} different ones.`
    : `${countOf(total, "token")}, ${formatNumber(distinct)} different.`;
  const listed = commonest.map(
    ({ label, count, isRemoved }) => `${label} ${count}${isRemoved ? " (removed)" : ""}`,
  );
  const controls = (
    <>
      {columns.length > 1 && (
        <Select
          label="Column shown"
          value={column}
          options={columns.map((name) => ({ value: name, label: name }))}
          onChange={(name) => onChoose({ column: name })}
        />
      )}
      <RowPager page={page} onChoose={onChoose} />
    </>
  );
  if (rows.length === 0) return <p className="placeholder">There are no rows to show.</p>;
  return (
    <>
      <ChartFrame name={cell.stage} controls={controls}>
        <div className="text-picture">
          <ul className="token-rows">
            {rows.map((row) => (
              <Row key={row.row} row={row} onPick={() => onPick({ column, row: row.row })} />
            ))}
          </ul>
          <PlotFigure
            title="Most common in all rows"
            description={`Bars of the most common tokens: ${listed.join(", ") || "none"}.`}
            options={options}
            notes={[totals]}
          />
        </div>
      </ChartFrame>
      {explanation}
    </>
  );
}
