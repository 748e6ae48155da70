import type { ReactElement, ReactNode } from "react";
import { lazy } from "./lazy";
import { PopoverButton } from "./PopoverButton";

const NamePopover = lazy(() => import("./NamePopover"));

export interface NameOption {
  name: string;
  detail?: string;
  standsAlone?: boolean;
  /** Listed apart: it can be chosen at the price of another stage, or not at all. */
  needs?: "stage" | "other type";
}

export interface NameChoice {
  label: string;
  options: readonly NameOption[];
  /** Each replaces the choice with one click. */
  groups?: readonly { label: string; names: readonly string[] }[];
  chosen: readonly string[];
  onChange(chosen: string[]): void | Promise<void>;
}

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
