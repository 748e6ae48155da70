import type { ReactElement } from "react";
import type { Ramp } from "../../engine/summaries/charts/digest";
import { formatDate, formatNumber, shorten } from "../../engine/wording";
import { rampColour } from "./plots/scatter";

const STEPS = 40;
const STEP_WIDTH = 4;

export function RampLegend({ ramp }: { ramp: Ramp }): ReactElement {
  const { label, domain, isClamped, isDate } = ramp;
  const colour = rampColour(ramp);
  const [low, high] = domain.map((end) => (isDate ? formatDate(end, false) : formatNumber(end, 3)));
  return (
    <p className="legend ramp" role="group" aria-label={`Colour scale of ${label}`}>
      <strong data-export="text">{shorten(label, 44)}</strong>
      <span data-export="text">{isClamped[0] ? `≤ ${low}` : low}</span>
      <svg width={STEPS * STEP_WIDTH} height="12" aria-hidden="true" data-export="svg">
        {Array.from({ length: STEPS }, (_, at) => (
          <rect
            key={at}
            x={at * STEP_WIDTH}
            width={STEP_WIDTH + 0.5}
            height="12"
            fill={colour(domain[0] + ((domain[1] - domain[0]) * at) / (STEPS - 1))}
          />
        ))}
      </svg>
      <span data-export="text">{isClamped[1] ? `≥ ${high}` : high}</span>
    </p>
  );
}
