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
