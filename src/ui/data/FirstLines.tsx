import type { ReactElement } from "react";
import type { SettingsProps } from "./ImportFields";

/** The top of the file as it is written, with the part that each line plays. */
export function FirstLines({ decided, onChange }: SettingsProps): ReactElement | null {
  const { firstLines, headerLine = 1, headerRows = 0 } = decided;
  if (!firstLines) return null;
  const roleOf = (line: number): string =>
    line < headerLine ? "skipped" : line < headerLine + headerRows ? "header" : "";
  return (
    <section className="field import-first-lines" aria-label="First lines of the file">
      <h3 className="field-label">
        First lines of the file <span className="field-name">Click a line to start the table there</span>
      </h3>
      <div className="import-lines">
        {firstLines.map((text, at) => (
          <button
            key={at}
            data-role={roleOf(at + 1)}
            aria-pressed={at + 1 === headerLine}
            onClick={() => onChange({ headerLine: at + 1 })}
          >
            <span className="numeric muted">{at + 1}</span>
            <span className="muted">{roleOf(at + 1)}</span>
            <code>{text.replaceAll("\t", " ⇥ ")}</code>
          </button>
        ))}
      </div>
    </section>
  );
}
