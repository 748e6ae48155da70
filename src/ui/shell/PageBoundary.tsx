import type { ReactElement, ReactNode } from "react";
import { ErrorBoundary } from "../common/ErrorBoundary";
import { undo, useNotebook } from "../store/notebook";
import { newNotebook } from "../store/open";
import { saveNotebook } from "../store/save";

/** A reload brings the same notebook back, so one that breaks the page needs other ways out. */
export function PageBoundary({ children }: { children: ReactNode }): ReactElement {
  const notebook = useNotebook((state) => state.notebook);
  const waysOut = (
    <p className="row placeholder">
      <button className="button" onClick={undo}>
        Undo
      </button>
      <button className="button" onClick={() => void saveNotebook(true)}>
        Download this notebook
      </button>
      <button className="button" onClick={newNotebook}>
        Start a new notebook
      </button>
    </p>
  );
  return (
    <ErrorBoundary resetKey={notebook} waysOut={waysOut}>
      {children}
    </ErrorBoundary>
  );
}
