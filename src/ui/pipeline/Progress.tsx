import { type ReactElement, useEffect, useState } from "react";
import { cellName } from "../../cells/kinds";
import { useNotebook } from "../store/notebook";
import { useResults } from "../store/results";
import { stopWork } from "../worker/runner";

/** Quick work finishes before the bar would only flicker. */
const SHOW_AFTER_MS = 300;

function Bar({ label }: { label: string }): ReactElement | null {
  const fraction = useResults((state) => state.progress?.fraction);
  const [isDue, setIsDue] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setIsDue(true), SHOW_AFTER_MS);
    return () => clearTimeout(timer);
  }, []);
  if (!isDue) return null;
  return (
    <div className="progress">
      <label>
        <span className="truncate">{label}</span>
        <progress value={fraction || undefined} />
      </label>
      <button className="button" onClick={stopWork}>
        Stop
      </button>
    </div>
  );
}

export function Progress(): ReactElement | null {
  const activity = useResults((state) => state.activity);
  const stale = useResults((state) => state.stale);
  const running = useNotebook((state) => state.notebook.cells.find((cell) => stale.has(cell.id)));
  const label =
    activity ?? (running && `${running.kind === "data" ? "Reading" : "Running"} ${cellName(running)}`);
  return label ? <Bar label={label} /> : null;
}
