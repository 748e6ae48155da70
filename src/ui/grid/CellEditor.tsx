import { type ReactElement, useRef, useState } from "react";

interface Props {
  label: string;
  text: string;
  /** Gives back what it wanted instead, if it cannot take the text. */
  onSave(text: string): string | undefined;
  onClose(): void;
}

export function CellEditor({ label, text, onSave, onClose }: Props): ReactElement {
  const [wanted, setWanted] = useState<string>();
  const isClosed = useRef(false);
  const finish = (typed: string): void => {
    if (isClosed.current) return;
    const refusal = typed === text ? undefined : onSave(typed);
    setWanted(refusal);
    isClosed.current = refusal === undefined;
    if (isClosed.current) onClose();
  };
  return (
    <>
      <input
        className="grid-editor"
        aria-label={label}
        aria-invalid={wanted !== undefined}
        autoFocus
        defaultValue={text}
        onFocus={({ target }) => target.select()}
        onBlur={({ target }) => finish(target.value)}
        onKeyDown={(event) => {
          event.stopPropagation();
          if (event.key === "Enter") finish(event.currentTarget.value);
          if (event.key === "Escape") finish(text);
        }}
      />
      {wanted && (
        <span className="grid-fault" role="alert">
          Type {wanted}
        </span>
      )}
    </>
  );
}
