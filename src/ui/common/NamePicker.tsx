import type { ReactElement, ReactNode } from "react";
import { lazy } from "./lazy";
import { PopoverButton } from "./PopoverButton";
import type { NameChoice } from "./name-choice";

const NamePopover = lazy(() => import("./NamePopover"));

/** A button that opens a searchable list in which any number of names can be ticked. */
export function NamePicker({
  className,
  children,
  ...choice
}: NameChoice & { className: string; children: ReactNode }): ReactElement {
  return (
    <PopoverButton
      label={choice.label}
      className={className}
      opens="dialog"
      popover={(anchored) => <NamePopover {...choice} {...anchored} />}
    >
      {children}
    </PopoverButton>
  );
}
