import type { ReactElement } from "react";
import { ROLES } from "../../engine/notebook/roles";
import type { Field } from "../../engine/table/schema";
import { countOf } from "../../engine/wording";
import MenuPopover from "../common/MenuPopover";
import type { Anchored } from "../common/PopoverButton";
import type { Action, ActionGroup } from "../common/menu-actions";
import { applyOffer, chartColumns, setRole } from "../store/column-actions";
import { showHistory } from "../store/interface";
import { useAnswer } from "../worker/useAnswer";

interface Props extends Anchored {
  cellId: string;
  fields: readonly Field[];
}

export default function ColumnMenuPopover({ cellId, fields, ...anchored }: Props): ReactElement | null {
  const names = fields.map(({ name }) => name);
  const { value: offers } = useAnswer(cellId, names, (engine) => engine.offers(cellId, names));
  if (!offers) return null;
  const views: Action[] = [{ label: "Chart", run: () => chartColumns(cellId, names) }];
  if (names.length === 1) views.unshift({ label: "Show history", run: () => showHistory(names[0]) });
  const groups: ActionGroup[] = [
    { layout: "row", actions: views },
    {
      title: "Add a stage",
      layout: "compact",
      actions: offers.map((offer) => ({
        label: offer.label,
        detail:
          offer.columns.length < names.length
            ? `${offer.stage}, ${countOf(offer.columns.length, "column")}`
            : offer.stage,
        run: () => applyOffer(cellId, offer),
      })),
    },
    {
      title: "Role",
      layout: "row",
      actions: ROLES.map((role) => ({
        label: role,
        isCurrent: fields.every((field) => field.role === role),
        isDisabled: role === "target" && names.length > 1,
        run: () => setRole(names, role),
      })),
    },
  ];
  return (
    <MenuPopover
      label={names.length > 1 ? "Selected columns" : names[0]}
      groups={groups}
      placement="end"
      {...anchored}
    />
  );
}
