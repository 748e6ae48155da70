import { type ReactElement, useEffect, useState } from "react";
import { useResults } from "../store/results";
import { countOf } from "../../engine/wording";
import "./first-rows.css";

/** A file that is read sooner than this would only make the page flicker. */
const SHOW_AFTER_MS = 70;

/** Covers the notebook with the top of a large file, from soon after it is chosen until its table is there. */
export function FirstRows(): ReactElement | null {
  const first = useResults((state) => state.firstRows);
  const [due, setDue] = useState<typeof first>();
  useEffect(() => {
    const timer = setTimeout(() => setDue(first), SHOW_AFTER_MS);
    return () => clearTimeout(timer);
  }, [first]);
  if (!first || due !== first) return null;
  return (
    <section className="first-rows" aria-label="First rows">
      <div className="cell">
        <header className="cell-header">
          <h2 className="truncate">{first.title}…</h2>
          <p role="status">
            <strong>Provisional:</strong> the first rows of {countOf(first.columnCount, "column")}. Types are
            settled once all rows are read.
          </p>
        </header>
        <div className="first-rows-table">
          <table>
            <thead>
              <tr>
                {first.names.map((name, at) => (
                  <th key={at} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {first.rows.map((cells, row) => (
                <tr key={row}>
                  {cells.map((cell, at) => (
                    <td key={at}>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
    </section>
  );
}
