import type { ReactElement } from "react";
import type { ColumnType } from "../../engine/table/column";
import type { Field } from "../../engine/table/schema";
import { shortLabels } from "../../engine/wording";
import { Icon } from "../common/Icon";
import { NamePicker } from "../common/NamePicker";
import "./form.css";

const MOST_CHIPS = 10;

interface Props {
  label: string;
  fields: readonly Field[];
  accepts: readonly ColumnType[];
  /** Types that can only be chosen one at a time. */
  alone?: readonly ColumnType[];
  chosen: readonly string[];
  onChange(chosen: string[]): void;
}

export function ColumnChips({ label, fields, accepts, alone = [], chosen, onChange }: Props): ReactElement {
  const options = fields
    .filter((field) => accepts.includes(field.type))
    .map(({ name, type }) => ({ name, detail: type, standsAlone: alone.includes(type) }));
  const isAbsent = (name: string): boolean =>
    fields.length > 0 && !options.some((option) => option.name === name);
  const hidden = chosen.length - MOST_CHIPS;
  const labels = shortLabels(chosen.slice(0, MOST_CHIPS), 24);
  return (
    <div className="tags" role="group" aria-label={label}>
      {chosen.slice(0, MOST_CHIPS).map((name, at) => (
        <button
          key={at}
          className="tag"
          data-absent={isAbsent(name)}
          title={name}
          aria-label={`Remove ${name}`}
          onClick={() => onChange(chosen.toSpliced(at, 1))}
        >
          <span className="truncate">{labels[at]}</span>
          <Icon name="close" />
        </button>
      ))}
      <NamePicker
        label={`Choose ${label.toLowerCase()}`}
        className="tag tag-add"
        options={options}
        chosen={chosen}
        onChange={onChange}
      >
        <Icon name="plus" />
        {hidden > 0 ? `${hidden} more` : "Choose"}
      </NamePicker>
    </div>
  );
}
