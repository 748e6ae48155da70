import type { ReactElement } from "react";
import { countOf } from "../../engine/wording";
import { showError, showToast } from "../store/interface";
import "./export.css";

/** Fitted constants can run to thousands of lines, which would stall the page. */
const MOST_LINES = 400;
const KINDS = ["comment", "string", "keyword", "number"];
const TOKENS =
  /(#.*)|("""[^]*?(?:(?<!\\)"""|$)|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\b(and|as|class|def|elif|else|for|from|if|import|in|lambda|not|or|return|True|False|None)\b|\b(\d[\d.]*(?:e[+-]?\d+)?)/;

/** Splitting gives plain text, then one entry for each kind, and so on. */
function highlighted(code: string): (ReactElement | string)[] {
  return code.split(TOKENS).map((text, at) => {
    const kind = KINDS[(at % (KINDS.length + 1)) - 1];
    return kind && text ? (
      <span key={at} className={`code-${kind}`}>
        {text}
      </span>
    ) : (
      text
    );
  });
}

async function copy(code: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(code);
    showToast({ message: "Copied the code." });
  } catch {
    showError("The browser did not allow copying. Select the code and copy it by hand.");
  }
}

export function CodeView({ code, label }: { code: string; label: string }): ReactElement {
  const lines = code.trimEnd().split("\n");
  return (
    <div className="code-view">
      <pre tabIndex={0} role="region" aria-label={label}>
        <code>{highlighted(lines.slice(0, MOST_LINES).join("\n"))}</code>
        {lines.length > MOST_LINES && (
          <span className="code-comment">{`\n… and ${countOf(lines.length - MOST_LINES, "more line")}, which Copy includes.`}</span>
        )}
      </pre>
      <button className="button" aria-label={`Copy ${label}`} onClick={() => void copy(code)}>
        Copy
      </button>
    </div>
  );
}
