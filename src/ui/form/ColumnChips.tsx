import { type ReactElement } from "react";
import type { Field } from "../../engine/table/schema";
import { shortLabels } from "../../engine/wording";
import { Icon } from "../common/Icon";
import { PopoverButton } from "../common/PopoverButton";
import { lazy } from "../common/lazy";
import { columnOptions, type ColumnRules } from "./column-options";
import "./form.css";

const ColumnPopover = lazy(() => import("./ColumnPopover"));

const MOST_CHIPS = 10;

interface Props extends ColumnRules {
  cellId: string;
  label: string;
  fields: readonly Field[];
  chosen: readonly string[];
  onChange(chosen: string[]): void | Promise<void>;
}

export function ColumnChips({ cellId, label, fields, chosen, onChange, ...rules }: Props): ReactElement {
  const isAbsent = (name: string): boolean =>
    fields.length > 0 && !fields.some((field) => field.name === name && rules.accepts.includes(field.type));
  const choice = { cellId, label: `Choose ${label.toLowerCase()}`, chosen, onChange };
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
          onClick={() => void onChange(chosen.toSpliced(at, 1))}
        >
          <span className="truncate">{labels[at]}</span>
          <Icon name="close" />
        </button>
      ))}
      <PopoverButton
        label={choice.label}
        className="tag tag-add"
        opens="dialog"
        popover={(anchored) => (
          <ColumnPopover {...choice} {...anchored} options={columnOptions(fields, rules)} />
        )}
      >
        <Icon name="plus" />
        {hidden > 0 ? `${hidden} more` : "Choose"}
      </PopoverButton>
    </div>
  );
}
