import { type ReactElement, useState } from "react";
import type { FunctionHelp } from "../../../engine/expressions/functions/table";

interface Props {
  functions: readonly FunctionHelp[];
  onPick(name: string): void;
}

/** For a user who does not know a function's name: a search of what each one does. */
export function FunctionList({ functions, onPick }: Props): ReactElement {
  const [query, setQuery] = useState("");
  const words = query.toLowerCase().split(/\s+/);
  const found = functions.filter(({ name, aliases, group, help }) =>
    words.every((word) => [name, ...aliases, group, help].join(" ").toLowerCase().includes(word)),
  );
  return (
    <>
      <input
        type="search"
        className="input"
        aria-label="Search functions"
        placeholder="Search, such as week or missing"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      {found.length === 0 && <p className="muted">No function matches.</p>}
      <ul className="function-list" aria-label="Functions">
        {found.map(({ name, signature, help }) => (
          <li key={name}>
            <button onClick={() => onPick(name)}>
              <code>{signature}</code> <span className="muted">{help}</span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
