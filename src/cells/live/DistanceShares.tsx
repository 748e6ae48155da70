import type { ReactElement } from "react";
import type { Pair } from "../../engine/summaries/live/plane";
import { formatShare } from "../../engine/wording";
import { FAINT_INK, INK } from "../../ui/charts/style";

interface Props {
  names: Pair<string>;
  /** Absent shares mean that there is no distance to share. */
  rows: { label: string; shares?: Pair }[];
}

/** How much of the squared distance each column supplies: the first from the left, the second from the right. */
export function DistanceShares({ names, rows }: Props): ReactElement {
  return (
    <div className="live-shares">
      <span className="muted" data-export="text">
        Share of distance²
      </span>
      <span className="live-share-names">
        {names.map((name, axis) => (
          <span key={axis} className="truncate" title={name} data-export="text">
            {name}
          </span>
        ))}
      </span>
      {rows.map(({ label, shares }) => {
        // Beside a tiny share, the other is rounded to 1, but must not read 100%.
        const [first, second] = shares?.map((share, axis) =>
          formatShare(shares[1 - axis] > 0 ? Math.min(share, 0.999) : share),
        ) ?? ["–", "–"];
        const percent = 100 * (shares?.[0] ?? 0);
        return (
          <p key={label} className="live-share">
            <span className="muted" data-export="text">
              {label}
            </span>
            <strong data-export="text">{first}</strong>
            <svg
              height="10"
              viewBox="0 0 100 1"
              preserveAspectRatio="none"
              aria-hidden="true"
              data-export="svg"
            >
              <rect width={100} height="1" fill={FAINT_INK} fillOpacity={shares ? 0.35 : 0.1} />
              <rect width={percent} height="1" fill={INK} fillOpacity={0.85} />
            </svg>
            <strong className="numeric" data-export="text">
              {second}
            </strong>
          </p>
        );
      })}
    </div>
  );
}
