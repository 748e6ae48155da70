import { type ReactElement, useEffect, useState } from "react";
import type { ColumnGroup } from "../../engine/advice/column-groups";
import NamePopover from "../common/NamePopover";
import type { Anchored } from "../common/PopoverButton";
import type { NameChoice } from "../common/name-choice";
import { columnGroupsFor } from "../store/cell-actions";

/** A list of columns, with the groups of the table that reaches the cell. */
export default function ColumnPopover({
  cellId,
  ...rest
}: NameChoice & Anchored & { cellId: string }): ReactElement {
  const [groups, setGroups] = useState<ColumnGroup[]>([]);
  useEffect(() => void columnGroupsFor(cellId).then(setGroups), [cellId]);
  return <NamePopover {...rest} groups={groups} />;
}
