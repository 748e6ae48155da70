import type { CSSProperties, ReactElement, ReactNode } from "react";
import type { GridRow } from "../../engine/summaries/grid";
import type { Field } from "../../engine/table/schema";

interface Props {
  id: string;
  index: number;
  field: Field;
  /** Null is missing; undefined has not arrived yet. */
  cell: GridRow["cells"][number] | undefined;
  text: string | undefined;
  isNew: boolean;
  isActive: boolean;
  isEdited: boolean;
  style: CSSProperties;
  /** Shown in place of the value. */
  editor: ReactNode;
  onClick(): void;
}

export function GridCell({
  id,
  index,
  field,
  cell,
  text,
  isNew,
  isActive,
  isEdited,
  style,
  editor,
  onClick,
}: Props): ReactElement {
  return (
    <div
      id={id}
      role="gridcell"
      aria-colindex={index + 2}
      className={`grid-cell${editor ? "" : " truncate"}${field.type === "number" ? " numeric" : ""}`}
      data-new={isNew}
      data-active={isActive}
      data-edited={isEdited}
      style={style}
      title={cell?.full ?? cell?.text}
      onClick={editor ? undefined : onClick}
    >
      {editor || (cell === null ? <em className="muted">missing</em> : text)}
    </div>
  );
}
