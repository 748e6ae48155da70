import { type ReactElement, type ReactNode, type RefObject, useState } from "react";
import { Suspense } from "./lazy";

export interface Anchored {
  anchor: RefObject<HTMLButtonElement>;
  onClose(): void;
}

interface Props {
  /** For a button whose content does not name it. */
  label?: string;
  className: string;
  /** Left out of the tab order. */
  isSkipped?: boolean;
  opens: "menu" | "dialog";
  /** May be a component that loads on first use. */
  popover(anchored: Anchored): ReactNode;
  children: ReactNode;
}

/** A plain button, so that the library behind popovers stays out of the first download. */
export function PopoverButton({
  label,
  className,
  isSkipped,
  opens,
  popover,
  children,
}: Props): ReactElement {
  const [anchor, setAnchor] = useState<Anchored["anchor"]>();
  return (
    <>
      <button
        className={className}
        aria-label={label}
        tabIndex={isSkipped ? -1 : undefined}
        aria-haspopup={opens}
        aria-expanded={anchor !== undefined}
        onClick={({ currentTarget }) => setAnchor({ current: currentTarget })}
      >
        {children}
      </button>
      <Suspense>{anchor && popover({ anchor, onClose: () => setAnchor(undefined) })}</Suspense>
    </>
  );
}
