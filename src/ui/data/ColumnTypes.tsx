import { type ReactElement, useState } from "react";
import { CHOOSABLE_TYPES } from "../../engine/notebook/choosable-types";
import { countOf } from "../../engine/wording";
import { Select } from "../common/Select";
import type { SettingsProps } from "./ImportFields";

const SHOWN = 24;
const DETECT = "detect";
const TYPES = CHOOSABLE_TYPES.map((type) => ({ value: type, label: type }));

export function ColumnTypes({ decided, options, onChange }: SettingsProps): ReactElement {
  const [query, setQuery] = useState("");
  const chosen = new Map(Object.entries(options.types ?? {}));
  const matches = decided.columns.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()));
  const choose = (name: string, type: string): void => {
    const types = [...chosen].filter(([other]) => other !== name) as [string, string][];
    if (type !== DETECT) types.push([name, type]);
    onChange({ types: types.length > 0 ? Object.fromEntries(types) : undefined });
  };
  return (
    <section className="field" aria-label="Column types">
      <h3 className="field-label">Column types</h3>
      {(decided.columns.length > SHOWN || query) && (
        <input
          className="input"
          type="search"
          aria-label="Find a column"
          placeholder="Find a column"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <ul className="import-types">
        {matches.slice(0, SHOWN).map(({ name, type }) => (
          <li key={name} data-chosen={chosen.has(name)}>
            <span className="truncate" title={name}>
              {name}
            </span>
            <Select
              label={`Type of ${name}`}
              value={chosen.get(name) ?? type}
              options={chosen.has(name) ? [{ value: DETECT, label: "detect" }, ...TYPES] : TYPES}
              onChange={(next) => choose(name, next)}
            />
          </li>
        ))}
      </ul>
      {matches.length > SHOWN && (
        <p className="muted">
          Find a column by name to reach the other {countOf(matches.length - SHOWN, "column")}.
        </p>
      )}
      {matches.length === 0 && <p className="muted">No column has that in its name.</p>}
    </section>
  );
}
