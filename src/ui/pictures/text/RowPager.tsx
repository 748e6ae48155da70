import type { ReactElement } from "react";
import type { RawParams } from "../../../engine/problems";
import type { RowPage } from "../../../engine/stages/text/row-page";
import { countOf, formatNumber } from "../../../engine/wording";

interface Props {
  page: RowPage;
  onChoose(choices: RawParams): void;
}

export function RowPager({ page: { first, size, rowCount }, onChoose }: Props): ReactElement {
  if (rowCount <= size) return <span className="muted">{countOf(rowCount, "row")}</span>;
  const last = Math.min(rowCount, first + size);
  return (
    <>
      <button
        className="button"
        aria-label="Previous rows"
        disabled={first === 0}
        onClick={() => onChoose({ first: Math.max(0, first - size) })}
      >
        ‹
      </button>
      <button
        className="button"
        aria-label="Next rows"
        disabled={last === rowCount}
        onClick={() => onChoose({ first: last })}
      >
        ›
      </button>
      <span className="muted">
        {formatNumber(first + 1)}–{formatNumber(last)} of {countOf(rowCount, "row")}
      </span>
    </>
  );
}
