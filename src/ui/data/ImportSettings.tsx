import { type ReactElement, useState } from "react";
import type { ReadDecisions } from "../../engine/io/read";
import type { DataCell } from "../../engine/notebook/schema";
import { lazy, Suspense } from "../common/lazy";
import { applyFix } from "../store/cell-actions";
import { editCell } from "../store/notebook";
import { describeRead } from "./import-labels";
import type { SettingsProps } from "./ImportFields";
import "./import-settings.css";

const ImportPanel = lazy(() => import("./ImportPanel"));

/** Says how the file was read and lets each choice be changed. The table beside it is the preview. */
export function ImportSettings({
  cell,
  decided: current,
  isOpen,
  onToggle,
}: {
  cell: DataCell;
  decided: ReadDecisions | undefined;
  isOpen: boolean;
  onToggle(): void;
}): ReactElement | null {
  // A choice may make the file unreadable, and the form must stay so that it can be taken back.
  const [decided, setDecided] = useState(current);
  if (current && current !== decided) setDecided(current);

  const options = cell.options ?? {};
  // Which files make up the table is not detected, so it stays.
  const kept = decided?.combined?.kind === "file" ? { combine: true } : undefined;
  const hasChoices = Object.keys(options).some((key) => !(kept && key in kept));
  if (!decided && !hasChoices) return null;
  const props: SettingsProps | undefined = decided && {
    decided,
    options,
    onChange: (importOptions) => applyFix(cell.id, { label: "Change how the file is read", importOptions }),
  };
  return (
    <>
      <div className="import-summary">
        <p className="muted grow stale-fades">
          {current ? describeRead(current) : "The file could not be read with these settings."}
        </p>
        {hasChoices && (
          <button className="link" onClick={() => editCell(cell, { options: kept })}>
            Detect everything again
          </button>
        )}
        {props && (
          <button className="link" aria-expanded={isOpen} onClick={onToggle}>
            {isOpen ? "Hide import settings" : "Import settings"}
          </button>
        )}
      </div>
      <Suspense>{props && isOpen && <ImportPanel {...props} />}</Suspense>
    </>
  );
}
