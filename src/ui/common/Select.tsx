import { type ReactElement, useState } from "react";

/** More options take long to lay out, so they are listed only once the select is used. */
const MOST_READY = 300;

interface Props {
  id?: string;
  /** For a select with no visible label. */
  label?: string;
  /** It is wide enough for a column's name with its ending. */
  isWide?: boolean;
  value: string;
  options: readonly { value: string; label: string }[];
  /** Listed with the reason why they cannot be chosen. */
  unsuitable?: readonly string[];
  onChange(value: string): void;
}

/** A value that is not among the options is shown as it is, not as the first option. */
export function Select({
  id,
  label,
  isWide,
  value,
  options,
  unsuitable = [],
  onChange,
}: Props): ReactElement {
  const [isUsed, setIsUsed] = useState(false);
  const listed =
    isUsed || options.length <= MOST_READY ? options : options.filter((option) => option.value === value);
  return (
    <select
      id={id}
      aria-label={label}
      className={isWide ? "select wide-select" : "select"}
      value={value}
      onPointerDown={() => setIsUsed(true)}
      onFocus={() => setIsUsed(true)}
      onChange={(event) => onChange(event.target.value)}
    >
      {!options.some((option) => option.value === value) && (
        <option value={value} disabled>
          {value || "Choose…"}
        </option>
      )}
      {listed.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
      {unsuitable.length > 0 && (
        <optgroup label="Not suitable as they are" disabled>
          {unsuitable.map((text) => (
            <option key={text}>{text}</option>
          ))}
        </optgroup>
      )}
    </select>
  );
}
