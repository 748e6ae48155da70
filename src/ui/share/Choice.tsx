import type { ReactElement } from "react";

export function Choice(props: {
  label: string;
  detail: string;
  isOn: boolean;
  set(isOn: boolean): void;
}): ReactElement {
  return (
    <label className="share-choice">
      <input type="checkbox" checked={props.isOn} onChange={({ target }) => props.set(target.checked)} />
      <span>{props.label}</span>
      <span className="muted">{props.detail}</span>
    </label>
  );
}
