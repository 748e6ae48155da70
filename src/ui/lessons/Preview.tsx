import { Fragment, type ReactElement, useEffect, useState } from "react";
import type { Lesson } from "../../engine/notebook/lessons";
import type { LessonPreview, Panel } from "../../engine/summaries/lesson-preview";
import { formatNumber } from "../../engine/wording";
import { Sketch } from "../common/Sketch";
import { ask } from "../worker/client";

const known = new Map<string, LessonPreview>();
/** One at a time, so that a lesson which is chosen meanwhile does not wait for them all. */
let queue = Promise.resolve();

const percent = (fraction: number): string => `${100 * fraction}%`;
const colour = (at: number): string => `var(--series-${at})`;

function PanelView({ panel }: { panel: Panel }): ReactElement {
  if (panel.kind === "sketch") return <Sketch sketch={panel.sketch} />;
  if (panel.kind === "dots")
    return (
      <svg>
        {panel.dots.map(({ x, y, group }, at) => (
          <circle key={at} cx={percent(x)} cy={percent(1 - y)} r={2} fill={colour(group)} opacity={0.8} />
        ))}
      </svg>
    );
  return (
    <>
      <svg>
        {panel.boxes.map(([min, lower, upper, max], at) => {
          const y = percent((at + 0.5) / panel.boxes.length);
          return (
            <g key={at} stroke={colour(at)} strokeLinecap="round">
              <line x1={percent(min)} x2={percent(max)} y1={y} y2={y} strokeWidth={1.5} />
              <line x1={percent(lower)} x2={percent(upper)} y1={y} y2={y} strokeWidth={5} />
            </g>
          );
        })}
      </svg>
      <span className="preview-axis">
        {panel.range.map((end, at) => (
          <span key={at}>{formatNumber(end, 2)}</span>
        ))}
      </span>
    </>
  );
}

/** A small chart of what a lesson does to its own data. The card's words say the same, so it is not read out. */
export function Preview({ lesson }: { lesson: Lesson }): ReactElement {
  const [preview, setPreview] = useState(known.get(lesson.name));
  const [hasFailed, setHasFailed] = useState(false);
  useEffect(() => {
    let isWanted = !known.has(lesson.name);
    queue = queue.then(async () => {
      if (!isWanted) return;
      const { value } = await ask((engine) => engine.lessonPreview(lesson));
      if (value) known.set(lesson.name, value);
      setPreview(value);
      setHasFailed(!value);
    });
    return () => void (isWanted = false);
  }, [lesson]);
  return (
    <span className="preview" aria-hidden="true" aria-busy={!preview && !hasFailed}>
      <span className="preview-panels">
        {preview?.panels.map((panel, at) => (
          <Fragment key={at}>
            {at > 0 && <span className="preview-arrow">→</span>}
            <span className="preview-panel">
              <PanelView panel={panel} />
            </span>
          </Fragment>
        ))}
      </span>
      <span className="truncate">{preview?.caption}</span>
    </span>
  );
}
