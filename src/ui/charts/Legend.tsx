import type { ReactElement } from "react";
import { shorten, shortLabels } from "../../engine/wording";

export interface LegendEntry {
  label: string;
  colour: string;
  isHollow?: boolean;
}

export function Legend({
  entries,
  title,
}: {
  entries: readonly LegendEntry[];
  title?: string;
}): ReactElement {
  const labels = shortLabels(
    entries.map((entry) => entry.label),
    entries.length > 3 ? 30 : 44,
  );
  return (
    <ul className="legend" aria-label="Legend">
      {title && (
        <li>
          <strong data-export="text">{shorten(title, 44)}</strong>
        </li>
      )}
      {entries.map(({ label, colour, isHollow }, at) => (
        <li key={at} title={label}>
          <svg width="12" height="12" aria-hidden="true" data-export="svg">
            <rect
              x="1"
              y="1"
              width="10"
              height="10"
              rx="2"
              fill={isHollow ? "none" : colour}
              stroke={colour}
              strokeWidth="1.5"
            />
          </svg>
          <span data-export="text">{labels[at]}</span>
        </li>
      ))}
    </ul>
  );
}
