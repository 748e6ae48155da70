import type { ReactElement } from "react";
import { setPreparing } from "../store/preparing";

export function PrepareButton({ isPrimary = false }: { isPrimary?: boolean }): ReactElement {
  return (
    <button
      className={isPrimary ? "button button-primary button-small" : "button button-small"}
      aria-haspopup="dialog"
      onClick={() => setPreparing(true)}
    >
      Prepare for a model…
    </button>
  );
}
