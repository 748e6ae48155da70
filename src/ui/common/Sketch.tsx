import type { ReactElement } from "react";
import type { Sketch as SketchDigest, SketchBar } from "../../engine/summaries/sketch";
import { countOf, formatShare } from "../../engine/wording";
import "./sketch.css";

const AXIS = 84;
/** A bar lower than this share of the peak is under a pixel high, so a tick marks it. */
const RARE = 0.04;

function Bars({ bars, colour }: { bars: SketchBar[]; colour: string }): ReactElement {
  const peak = Math.max(...bars.map(({ count }) => count));
  const shapes = bars.map(
    ({ from, to, count }) => `M${from} ${AXIS}H${to}v${(-AXIS * count) / peak}H${from}z`,
  );
  const ticks = bars
    .filter(({ count }) => count < RARE * peak)
    .map(({ from, to }) => `M${(from + to) / 2} ${AXIS + 4}V100`);
  return (
    <svg className="sketch" viewBox="0 0 1 100" preserveAspectRatio="none" aria-hidden="true">
      <path d={`M0 ${AXIS}H1`} stroke="var(--border)" />
      <path className="sketch-bars" d={shapes.join("")} fill={colour} />
      <path className="sketch-ticks" d={ticks.join("")} stroke={colour} />
    </svg>
  );
}

function Shares({ commonest, total }: Extract<SketchDigest, { kind: "shares" }>): ReactElement {
  return (
    <span className="sketch sketch-shares">
      {commonest.map(({ label, count }, at) => (
        <span
          key={at}
          style={{ width: `${(100 * count) / total}%` }}
          title={`${label}: ${countOf(count, "value")}, ${formatShare(count / total)}`}
        >
          {count / total > 0.24 && label}
        </span>
      ))}
    </span>
  );
}

/** It fills the box that it is put in. */
export function Sketch({
  sketch,
  colour = "var(--series-0)",
}: {
  sketch: SketchDigest;
  colour?: string;
}): ReactElement {
  if (sketch.kind === "bars") return <Bars bars={sketch.bars} colour={colour} />;
  return sketch.kind === "shares" ? <Shares {...sketch} /> : <span className="sketch" />;
}
