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
