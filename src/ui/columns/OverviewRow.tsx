import { memo, type ReactElement } from "react";
import type { Advice } from "../../engine/advice/column-advice";
import { type Role, ROLES } from "../../engine/notebook/roles";
import type { ColumnHeading } from "../../engine/summaries/headings";
import type { Association } from "../../engine/summaries/overview/association";
import type { ColumnFacts } from "../../engine/summaries/overview/columns";
import type { Field } from "../../engine/table/schema";
import { countOf, formatFixed, formatNumber, formatShare } from "../../engine/wording";
import { Icon } from "../common/Icon";
import { Sketch } from "../common/Sketch";
import { applyOffer, setRole } from "../store/column-actions";
import { ColumnMenu } from "./ColumnMenu";

const MEASURES: Record<Association["measure"], { symbol: string; name: string }> = {
  pearson: { symbol: "r", name: "Pearson correlation, from −1 to 1" },
  eta: { symbol: "η", name: "Correlation ratio of categories and numbers, from 0 to 1" },
  cramer: { symbol: "V", name: "Cramér's V of two sets of categories, from 0 to 1" },
};

function Meter({ share, colour }: { share: number; colour: string }): ReactElement {
  return (
    <span className="meter" aria-hidden="true">
      <span style={{ width: `${100 * share}%`, background: colour }} />
    </span>
  );
}

interface Props {
  cellId: string;
  facts: ColumnFacts;
  field: Field;
  shortName: string;
  rowCount: number;
  heading?: ColumnHeading;
  advice?: Advice;
  hasTarget: boolean;
  index: number;
  top: number;
  isSelected: boolean;
  onSelect(index: number, isRange: boolean): void;
}

export const OverviewRow = memo((props: Props) => {
  const { cellId, facts, field, shortName, rowCount, heading, advice, index, top, isSelected, onSelect } =
    props;
  const { name, role, kind, missing, distinct, skewness, toTarget } = facts;
  const isModelled = role === "feature" || role === "target";
  const offer = advice?.offer;
  return (
    <div
      role="row"
      className="overview-row"
      aria-rowindex={index + 2}
      data-selected={isSelected}
      style={{ top }}
    >
      <span role="cell">
        <input
          type="checkbox"
          aria-label={`Select ${name}`}
          checked={isSelected}
          onChange={({ nativeEvent }) => onSelect(index, (nativeEvent as MouseEvent).shiftKey)}
        />
      </span>
      <span role="rowheader" className="overview-name" title={name}>
        <ColumnMenu cellId={cellId} fields={[field]} className="overview-title" label={`${name} actions`}>
          <span className="truncate">{shortName}</span>
          <Icon name="down" />
        </ColumnMenu>
        <span className="muted truncate" title={heading?.caption}>
          {[
            isModelled && !["category", "date", "vector", "constant", "empty"].includes(kind) && kind,
            heading?.caption,
          ]
            .filter(Boolean)
            .join(", ")}
        </span>
      </span>
      <span role="cell">
        <select
          className="role-select"
          data-role={role}
          aria-label={`Role of ${name}`}
          value={role}
          onChange={({ target }) => setRole([name], target.value as Role)}
        >
          {ROLES.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      </span>
      <span role="cell" className="overview-sketch">
        {heading && <Sketch sketch={heading.sketch} colour={isModelled ? undefined : "var(--faint)"} />}
      </span>
      <span
        role="cell"
        className="overview-figure"
        title={`${countOf(missing, "value")} missing`}
        data-quiet={missing === 0}
      >
        <Meter share={missing / (rowCount || 1)} colour="var(--series-1)" />
        {formatShare(missing / (rowCount || 1))}
      </span>
      <span role="cell" className="numeric">
        {distinct !== undefined && formatNumber(distinct)}
      </span>
      <span role="cell" className="numeric">
        {skewness !== undefined && isModelled && formatFixed(skewness, 1)}
      </span>
      <span role="cell" className="overview-figure" title={toTarget && MEASURES[toTarget.measure].name}>
        {!toTarget && props.hasTarget && role === "feature" && (
          <span
            className="muted"
            title="Not measured: the column is constant, or has too many categories for its rows"
          >
            –
          </span>
        )}
        {toTarget && (
          <>
            <Meter share={Math.abs(toTarget.value)} colour="var(--series-6)" />
            {formatFixed(toTarget.value, 2)}
            <i className="muted">{MEASURES[toTarget.measure].symbol}</i>
          </>
        )}
      </span>
      <span role="cell" className="overview-advice">
        <span className="muted truncate" title={advice?.reason}>
          {advice?.reason}
        </span>
        {offer && (
          <button
            className="link"
            aria-label={`${offer.label}: ${name}`}
            onClick={() => void applyOffer(cellId, offer, { isQuiet: true })}
          >
            {offer.label}
          </button>
        )}
      </span>
    </div>
  );
});
