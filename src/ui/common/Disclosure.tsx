import { type ReactElement, type ReactNode, useState } from "react";
import { Icon } from "./Icon";

/** A fold whose content is rendered only while it is open. */
export function Disclosure({
  summary,
  startsOpen = false,
  children,
}: {
  summary: string;
  startsOpen?: boolean;
  children: ReactNode;
}): ReactElement {
  const [isOpen, setIsOpen] = useState(startsOpen);
  return (
    <details
      className="disclosure"
      open={isOpen}
      onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}
    >
      <summary>
        <Icon name="right" />
        {summary}
      </summary>
      {isOpen && <div className="disclosure-body">{children}</div>}
    </details>
  );
}
