import type { ReactElement } from "react";

/** A cell, with any stray spaces made visible. */
export function ValueText({ value }: { value: string | null }): ReactElement {
  if (!value) return <i className="muted">{value === null ? "missing" : "empty"}</i>;
  return (
    <span title={value}>{value.replaceAll(/^\s+|\s{2,}|\s$/g, (spaces) => "␣".repeat(spaces.length))}</span>
  );
}
