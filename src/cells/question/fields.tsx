import { type ReactElement, useId } from "react";
import { Select } from "../../ui/common/Select";
import { DraftInput, parseNumber, showNumber, Unreadable } from "../../ui/form/inputs";

interface FieldProps<T> {
  label: string;
  value: T | undefined;
  onChange(value: T): void;
}

export function Labelled(props: { label: string; children(id: string): ReactElement }): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label className="field-label" htmlFor={id}>
        {props.label}
      </label>
      {props.children(id)}
    </div>
  );
}

export function TextField({
  label,
  value = "",
  onChange,
  ...rest
}: FieldProps<string> & { rows?: number; placeholder?: string; autoFocus?: boolean }): ReactElement {
  const Element = rest.rows ? "textarea" : "input";
  return (
    <Labelled label={label}>
      {(id) => (
        <Element
          id={id}
          className="input"
          value={value}
          onChange={({ target }) => onChange(target.value)}
          {...rest}
        />
      )}
    </Labelled>
  );
}

export function NumberField({
  label,
  min = -Infinity,
  value,
  ...rest
}: FieldProps<number | undefined> & { min?: number; placeholder?: string }): ReactElement {
  const parse = (text: string): number | Unreadable => {
    const parsed = parseNumber(text);
    if (typeof parsed !== "number") return new Unreadable("a number, such as 1000 or 0.5");
    return parsed < min ? new Unreadable(`a number that is at least ${min}`) : parsed;
  };
  return (
    <Labelled label={label}>
      {(id) => <DraftInput id={id} text={showNumber(value)} parse={parse} {...rest} />}
    </Labelled>
  );
}

/** `options` pairs each stored value with its label. */
export function SelectField<Value extends string>({
  label,
  value,
  options,
  onChange,
}: FieldProps<Value> & { options: readonly (readonly [string, string])[] }): ReactElement {
  return (
    <Labelled label={label}>
      {(id) => (
        <Select
          id={id}
          value={value ?? ""}
          options={options.map(([stored, shown]) => ({ value: stored, label: shown }))}
          onChange={(chosen) => onChange(chosen as Value)}
        />
      )}
    </Labelled>
  );
}
