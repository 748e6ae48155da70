import type { ReactElement, ReactNode } from "react";
import { lazy } from "./lazy";
import { PopoverButton } from "./PopoverButton";
import type { ActionGroup } from "./menu-actions";

const MenuPopover = lazy(() => import("./MenuPopover"));

interface Props {
  /** For a button that shows only an icon. */
  label?: string;
  className?: string;
  groups: ActionGroup[];
  children: ReactNode;
}

export function ActionMenu({ label, className = "button", groups, children }: Props): ReactElement {
  return (
    <PopoverButton
      label={label}
      className={className}
      opens="menu"
      popover={(anchored) => <MenuPopover groups={groups} label={label ?? "Actions"} {...anchored} />}
    >
      {children}
    </PopoverButton>
  );
}
