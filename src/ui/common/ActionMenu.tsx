import type { ReactElement, ReactNode } from "react";
import { lazy } from "./lazy";
import { PopoverButton } from "./PopoverButton";

const MenuPopover = lazy(() => import("./MenuPopover"));

export interface Action {
  label: string;
  detail?: string;
  isDisabled?: boolean;
  /** It is the choice that holds now. */
  isCurrent?: boolean;
  run(): unknown;
}

export interface ActionGroup {
  title?: string;
  /** "compact" puts each detail beside its label, and "row" puts the actions side by side. */
  layout?: "compact" | "row";
  actions: Action[];
}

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
