import { type ReactElement, useMemo } from "react";
import type { Field } from "../../engine/table/schema";
import { Select } from "../common/Select";
import { setRole } from "../store/column-actions";

export function TargetChoice({
  fields,
  target,
}: {
  fields: readonly Field[];
  target?: string;
}): ReactElement {
  const plain = useMemo(
    () =>
      fields
        .filter(({ type }) => type !== "vector" && type !== "tokens")
        .map(({ name }) => ({ value: name, label: name })),
    [fields],
  );
  const choose = (name: string): void => (name ? setRole([name], "target") : setRole([target!], "feature"));
  return (
    <label className="row target-choice">
      <span>Target</span>
      <Select value={target ?? ""} options={[{ value: "", label: "None" }, ...plain]} onChange={choose} />
    </label>
  );
}
