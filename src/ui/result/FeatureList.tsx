import { type ReactElement, useState } from "react";
import type { FeatureRow } from "../../engine/result/summary";
import { countOf, formatNumber, listOf } from "../../engine/wording";
import { Sketch } from "../common/Sketch";
import { revealCell } from "../store/interface";
import { useAnswer } from "../worker/useAnswer";

const PAGE = 100;

function Named({ name, caption }: { name: string; caption?: string }): ReactElement {
  return (
    <span className="result-name" title={name}>
      <strong className="truncate">{name}</strong>
      <span className="muted truncate">{caption}</span>
    </span>
  );
}

function Row({ row: { raw, before, steps, names, count, after } }: { row: FeatureRow }): ReactElement {
  const missing = before?.missing ? `, ${formatNumber(before.missing)} missing` : "";
  return (
    <tr>
      <th scope="row">
        <Named
          name={raw.length > 3 ? countOf(raw.length, "column") : listOf(raw) || "No column"}
          caption={before && before.caption + missing}
        />
      </th>
      <td className="result-sketch">{before && <Sketch sketch={before.sketch} colour="var(--faint)" />}</td>
      <td>
        <span className="result-steps">
          {steps.length === 0 && <span className="muted">unchanged</span>}
          {steps.map(({ cellId, stage }) => (
            <button key={cellId} className="badge" onClick={() => revealCell(cellId, { takesFocus: true })}>
              {stage}
            </button>
          ))}
        </span>
      </td>
      <td>
        <Named name={names.join(", ") + (count > names.length ? "…" : "")} caption={after.caption} />
      </td>
      <td className="result-sketch">
        <Sketch sketch={after.sketch} />
      </td>
    </tr>
  );
}

/** Each final feature beside the column that it was made from. */
export function FeatureList({ endId }: { endId: string }): ReactElement {
  const [search, setSearch] = useState("");
  const [limit, setLimit] = useState(PAGE);
  const { value, isPending } = useAnswer(endId, [search, limit], (engine) =>
    engine.featureRows(endId, search, limit),
  );
  const hidden = value ? value.total - value.rows.length : 0;
  return (
    <>
      {(search !== "" || (value?.total ?? 0) > 10) && (
        <input
          className="input result-search"
          type="search"
          aria-label="Search features"
          placeholder="Search features"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      )}
      <div
        className="result-list fades"
        role="group"
        aria-label="Features"
        tabIndex={0}
        aria-busy={isPending}
      >
        <table className="plain-table">
          <colgroup>
            {["19%", "14%", "30%", "23%", "14%"].map((width, at) => (
              <col key={at} style={{ width }} />
            ))}
          </colgroup>
          <thead>
            <tr>
              <th colSpan={2}>Raw column</th>
              <th>Stages</th>
              <th colSpan={2}>Final feature</th>
            </tr>
          </thead>
          <tbody>
            {value?.rows.map((row, at) => (
              <Row key={at} row={row} />
            ))}
          </tbody>
        </table>
        {value?.total === 0 && <p className="muted">No feature has this name.</p>}
        {hidden > 0 && (
          <button className="link" onClick={() => setLimit(limit + PAGE)}>
            Show {Math.min(hidden, PAGE)} more
          </button>
        )}
      </div>
    </>
  );
}
