import { type ReactElement, useMemo } from "react";
import type { JoinPicture, KeyList } from "../../../engine/stages/tables/join.picture";
import { countOf, formatNumber, quotedList } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { FAINT_INK, seriesColour } from "../../charts/style";
import { LabelledBars } from "../core/LabelledBars";
import type { PictureProps } from "../core/picture-props";
import "./tables.css";

function Keys({ title, list: { keys, total } }: { title: string; list: KeyList }): ReactElement | null {
  if (total === 0) return null;
  const hasMatches = keys[0].matches > 0;
  return (
    <div className="excerpt" role="group" aria-label={title} tabIndex={0}>
      <table className="plain-table">
        <caption>
          {title}{" "}
          {keys.length < total && (
            <span className="muted">
              {keys.length} of {formatNumber(total)}
            </span>
          )}
        </caption>
        <thead>
          <tr>
            <th scope="col">Key</th>
            {["Rows", ...(hasMatches ? ["Matches"] : [])].map((heading) => (
              <th key={heading} scope="col" className="numeric">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {keys.map(({ label, rows, matches }, at) => (
            <tr key={at}>
              <th scope="row" title={label}>
                {label}
              </th>
              <td className="numeric">{formatNumber(rows)}</td>
              {hasMatches && <td className="numeric">{formatNumber(matches)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export default function JoinView({ picture, cell, explanation }: PictureProps<JoinPicture>): ReactElement {
  const { single, multiplied, unmatched, copies, keepsUnmatched, otherName, otherRows, unusedRows, added } =
    picture;
  const [ours, theirs] = useMemo(
    () => [
      [
        { label: "One match", value: single, colour: seriesColour(0) },
        { label: "Several matches", value: multiplied, colour: seriesColour(2) },
        { label: "No match", value: unmatched, colour: seriesColour(1) },
      ],
      [
        { label: "Used", value: otherRows - unusedRows, colour: seriesColour(0) },
        { label: "Not used", value: unusedRows, colour: FAINT_INK },
      ],
    ],
    [single, multiplied, unmatched, otherRows, unusedRows],
  );
  const rowsBefore = single + multiplied + unmatched;
  const rowsAfter = single + copies + (keepsUnmatched ? unmatched : 0);
  const summary = (
    <span>
      {rowsAfter === rowsBefore && multiplied === 0
        ? `All ${countOf(rowsBefore, "row")} stay`
        : `${countOf(rowsBefore, "row becomes", "rows become")} ${formatNumber(rowsAfter)}`}
      , with {added.length > 0 ? `${quotedList(added, 3)} added` : "no column added"}.
    </span>
  );
  const fate = keepsUnmatched
    ? "Rows with no match stay, and their new columns are missing."
    : "Rows with no match are dropped.";
  return (
    <>
      <ChartFrame name={cell.stage} controls={summary}>
        <div className="figures">
          <LabelledBars title="Rows of this table" bars={ours} notes={unmatched > 0 ? [fate] : []} />
          <LabelledBars title={`Rows of ${otherName}`} bars={theirs} />
        </div>
      </ChartFrame>
      <div className="excerpts key-lists">
        <Keys title="Keys with several matches" list={picture.multipliedKeys} />
        <Keys title="Keys with no match" list={picture.unmatchedKeys} />
        <Keys title="Keys only in the other table" list={picture.unusedKeys} />
      </div>
      {explanation}
    </>
  );
}
