import type { CSSProperties, ReactElement } from "react";
import type { ColumnHeading, GridSort } from "../../engine/summaries/grid";
import type { Field } from "../../engine/table/schema";
import { formatNumber } from "../../engine/wording";
import { seriesColour } from "../charts/style";

interface Props {
  id: string;
  index: number;
  field: Field;
  shortName: string;
  heading?: ColumnHeading;
  sort?: GridSort;
  isNew: boolean;
  isActive: boolean;
  style: CSSProperties;
  onSort(): void;
}

function Spark({ bars, colour }: ColumnHeading): ReactElement {
  const peak = Math.max(...bars);
  const path = bars
    .map((count, at) => (count === 0 ? "" : `M${at} 1h0.9v${-Math.max(0.06, count / peak)}h-0.9z`))
    .join("");
  return (
    <svg
      className="grid-spark"
      viewBox={`0 0 ${Math.max(8, bars.length)} 1`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path d={path} fill={colour === undefined ? "var(--faint)" : seriesColour(colour)} />
    </svg>
  );
}

export function GridHeading({
  id,
  index,
  field,
  shortName,
  heading,
  sort,
  isNew,
  isActive,
  style,
  onSort,
}: Props): ReactElement {
  const order = sort?.column === field.name ? (sort.descending ? "descending" : "ascending") : undefined;
  return (
    <div
      id={id}
      role="columnheader"
      className="grid-heading"
      aria-colindex={index + 2}
      aria-sort={order}
      data-new={isNew}
      data-active={isActive}
      style={style}
      title={`${field.name}: click to sort`}
      onClick={onSort}
    >
      <span className="grid-name">
        <span className="truncate">{shortName}</span>
        {order && <span aria-hidden="true">{order === "ascending" ? "↑" : "↓"}</span>}
      </span>
      <span className="grid-detail truncate">
        {isNew && <strong>new </strong>}
        {field.type}
        {heading && heading.missing > 0 && (
          <span className="grid-missing"> · {formatNumber(heading.missing)} missing</span>
        )}
      </span>
      {heading && <Spark {...heading} />}
      <span className="grid-detail truncate">{heading?.caption}</span>
    </div>
  );
}
