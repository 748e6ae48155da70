import { type ReactElement, type ReactNode, type RefObject, useState } from "react";
import { Tooltip, TooltipTrigger } from "react-aria-components";
import { createPortal } from "react-dom";
import { useInterface } from "../store/interface";

interface Props {
  id: string;
  anchor: RefObject<HTMLElement | null>;
  onClose(): void;
  children: ReactNode;
}

export default function Definition({ id, anchor, onClose, children }: Props): ReactElement {
  const isPresenting = useInterface((state) => state.isPresenting);
  const [landmark, setLandmark] = useState<HTMLElement | null>(null);
  // Outside the cell, so that a slide neither clips nor magnifies it. There it needs a landmark of its own.
  return createPortal(
    <aside ref={setLandmark} aria-label="Definition">
      {landmark && (
        <TooltipTrigger isOpen onOpenChange={(isOpen) => isOpen || onClose()}>
          <Tooltip
            className="popover definition"
            data-large={isPresenting}
            triggerRef={anchor}
            offset={6}
            UNSTABLE_portalContainer={landmark}
          >
            <span id={id}>{children}</span>
          </Tooltip>
        </TooltipTrigger>
      )}
    </aside>,
    document.body,
  );
}
