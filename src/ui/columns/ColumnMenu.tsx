import { type ReactElement, type ReactNode } from "react";
import type { Field } from "../../engine/table/schema";
import { PopoverButton } from "../common/PopoverButton";
import { lazy } from "../common/lazy";

const ColumnMenuPopover = lazy(() => import("./ColumnMenuPopover"));

interface Props {
  cellId: string;
  fields: readonly Field[];
  label?: string;
  className: string;
  /** Left out of the tab order, where a key opens it. */
  isSkipped?: boolean;
  children: ReactNode;
}

/** A button for all that can be done with some columns of a cell's table. */
export function ColumnMenu({ cellId, fields, children, ...button }: Props): ReactElement {
  return (
    <PopoverButton
      {...button}
      opens="menu"
      popover={(anchored) => <ColumnMenuPopover cellId={cellId} fields={fields} {...anchored} />}
    >
      {children}
    </PopoverButton>
  );
}
