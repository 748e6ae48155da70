import type { ReactElement } from "react";

interface Props {
  /** The picked value in full, where its cell shows less. */
  picked?: { place: string; text: string };
  hasRounded: boolean;
  showsAllDigits: boolean;
  onToggleDigits(): void;
}

export function GridFooter({ picked, hasRounded, showsAllDigits, onToggleDigits }: Props): ReactElement {
  return (
    <div className="grid-footer">
      <span className="grow" aria-live="polite">
        {picked ? (
          <>
            {picked.place}: <strong>{picked.text}</strong>
          </>
        ) : (
          hasRounded && !showsAllDigits && "Some numbers are rounded. Pick one to see it in full."
        )}
      </span>
      {(hasRounded || showsAllDigits) && (
        <label className="row">
          <input type="checkbox" checked={showsAllDigits} onChange={onToggleDigits} />
          All digits
        </label>
      )}
    </div>
  );
}
