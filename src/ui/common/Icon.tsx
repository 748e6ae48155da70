import type { ReactElement } from "react";

const PATHS = {
  more: "M3.5 8h.01M8 8h.01M12.5 8h.01",
  grip: "M6 3.5h.01M10 3.5h.01M6 8h.01M10 8h.01M6 12.5h.01M10 12.5h.01",
  close: "M4.5 4.5l7 7M11.5 4.5l-7 7",
  plus: "M8 3.5v9M3.5 8h9",
  down: "M4 6l4 4 4-4",
  right: "M6 4l4 4-4 4",
  undo: "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 010 7H7",
  redo: "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 000 7H9",
  save: "M8 2.5v8M4.5 7.5L8 11l3.5-3.5M3 13.5h10",
  check: "M3.5 8.5l3 3 6-7",
  theme: "M13 9.5A5.5 5.5 0 016.5 3 5.5 5.5 0 1013 9.5z",
};

export function Icon({ name }: { name: keyof typeof PATHS }): ReactElement {
  return (
    <svg
      className="icon"
      viewBox="0 0 16 16"
      aria-hidden="true"
      strokeWidth={name === "more" || name === "grip" ? 2.4 : 1.6}
    >
      <path d={PATHS[name]} />
    </svg>
  );
}
