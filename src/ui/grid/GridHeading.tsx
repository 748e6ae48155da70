import { type PointerEvent, type ReactElement, type SyntheticEvent, useRef } from "react";
import type { GridSort } from "../../engine/summaries/grid";
import type { ColumnHeading } from "../../engine/summaries/headings";
import type { Field } from "../../engine/table/schema";
import { formatNumber } from "../../engine/wording";
import { seriesColour } from "../charts/style";
import { ColumnMenu } from "../columns/ColumnMenu";
import { Icon } from "../common/Icon";
import { Sketch } from "../common/Sketch";

interface Props {
  id: string;
  cellId: string;
  index: number;
  field: Field;
  shortName: string;
  heading?: ColumnHeading;
  sort?: GridSort;
  isNew: boolean;
  isActive: boolean;
  left: number;
  width: number;
  onSort(): void;
  onResize(width?: number): void;
}

/** The menu's clicks and keys reach the heading and the grid through React, although it is drawn elsewhere. */
const keepInside = (event: SyntheticEvent): void => event.stopPropagation();

function Resizer({ width, onResize }: Pick<Props, "width" | "onResize">): ReactElement {
  const origin = useRef(0);
  const begin = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    currentTarget.setPointerCapture(pointerId);
    origin.current = clientX - width;
  };
  return (
    <span
      className="grid-resizer"
      title="Drag to resize"
      onPointerDown={begin}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && onResize(clientX - origin.current)
      }
      onClick={keepInside}
      onDoubleClick={() => onResize()}
    />
  );
}

export function GridHeading(props: Props): ReactElement {
  const {
    id,
    cellId,
    index,
    field,
    shortName,
    heading,
    sort,
    isNew,
    isActive,
    left,
    width,
    onSort,
    onResize,
  } = props;
  const order = sort?.column === field.name ? (sort.descending ? "descending" : "ascending") : undefined;
  const { role = "feature" } = field;
  return (
    <div
      id={id}
      role="columnheader"
      className="grid-heading"
      aria-colindex={index + 2}
      aria-sort={order}
      data-new={isNew}
      data-active={isActive}
      style={{ left, width }}
      title={`${field.name}: click to sort`}
      onClick={onSort}
    >
      <span className="grid-name">
        <span className="truncate">{width > 260 ? field.name : shortName}</span>
        {order && <span aria-hidden="true">{order === "ascending" ? "↑" : "↓"}</span>}
        <span className="grid-menu" onClick={keepInside} onKeyDown={keepInside}>
          <ColumnMenu
            cellId={cellId}
            fields={[field]}
            className="icon-button"
            label={`${field.name} actions`}
            isSkipped
          >
            <Icon name="down" />
          </ColumnMenu>
        </span>
      </span>
      <span className="grid-detail truncate">
        {isNew && <strong>new </strong>}
        {role === "feature" ? field.type : <b>{role}</b>}
        {heading && heading.missing > 0 && (
          <span className="grid-missing"> · {formatNumber(heading.missing)} missing</span>
        )}
      </span>
      <span className="grid-sketch">
        {heading && (
          <Sketch
            sketch={heading.sketch}
            colour={heading.colour === undefined ? "var(--faint)" : seriesColour(heading.colour)}
          />
        )}
      </span>
      <span className="grid-detail truncate" title={heading?.caption}>
        {heading?.caption}
      </span>
      <Resizer width={width} onResize={onResize} />
    </div>
  );
}
