import type { Notice } from "../engine/problems";

/** Names from a file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function report(level: "error" | Notice["level"], message: string): void {
  console.error(`${level === "info" ? "note" : level}: ${printable(message)}`);
}

export function reportNotices(notices: readonly Notice[], place = ""): void {
  for (const { level, message } of notices) report(level, place + message);
}
