import { type ReactElement, useEffect, useEffectEvent, useState } from "react";

/** Long enough that "0." on the way to "0.5" is not run. */
export const COMMIT_AFTER_MS = 350;

/** Text that a parser could not take, with what it wanted instead. */
export class Unreadable {
  readonly wanted: string;

  constructor(wanted: string) {
    this.wanted = wanted;
  }
}

export interface InputProps<T> {
  id?: string;
  /** For an input with no visible label. */
  label?: string;
  placeholder?: string;
  value: T | undefined;
  /** `undefined` when the input is emptied. */
  onChange(value: T | undefined): void;
}

interface DraftProps<T> extends Omit<InputProps<T>, "value"> {
  text: string;
  parse(text: string): T | Unreadable;
  className?: string;
  rows?: number;
}

/** Holds what is typed until the user pauses, presses Enter or leaves, and says when it cannot be read. */
export function DraftInput<T>({
  id,
  label,
  placeholder,
  text,
  parse,
  onChange,
  className = "",
  rows,
}: DraftProps<T>): ReactElement {
  const [draft, setDraft] = useState<{ text: string; isSent: boolean }>();
  const parsed = draft?.text ? parse(draft.text) : undefined;
  const fault = parsed instanceof Unreadable ? parsed.wanted : undefined;

  const send = (): void => {
    if (!draft || draft.isSent || fault) return;
    setDraft({ ...draft, isSent: true });
    onChange(parsed as T | undefined);
  };
  const finish = (): void => {
    send();
    if (!fault) setDraft(undefined);
  };
  const sendLater = useEffectEvent(send);
  useEffect(() => {
    if (!draft?.text || draft.isSent) return undefined;
    const sendNow = (): void => sendLater();
    const timer = setTimeout(sendNow, COMMIT_AFTER_MS);
    // Capturing puts it ahead of the autosave, so a reload keeps what was just typed.
    addEventListener("beforeunload", sendNow, { capture: true });
    return () => {
      clearTimeout(timer);
      removeEventListener("beforeunload", sendNow, { capture: true });
    };
  }, [draft]);

  const Element = rows ? "textarea" : "input";
  return (
    <>
      <Element
        id={id}
        className={`input ${className}`}
        aria-label={label}
        aria-invalid={fault !== undefined}
        placeholder={placeholder}
        rows={rows}
        spellCheck={false}
        autoComplete="off"
        value={draft?.text ?? text}
        onChange={(event) => setDraft({ text: event.target.value, isSent: false })}
        onBlur={finish}
        onKeyDown={({ key }) =>
          key === "Escape" ? setDraft(undefined) : key === "Enter" && !rows && finish()
        }
      />
      {fault && <span className="field-fault">Not applied: type {fault}.</span>}
    </>
  );
}

/** As the notebook stores numbers: infinities and NaN are strings. */
export type StoredNumber = number | string;

export function parseNumber(text: string): StoredNumber | Unreadable {
  const plain = text.trim().replaceAll("−", "-");
  if (/^[+-]?(∞|inf|infinity)$/i.test(plain)) return plain.startsWith("-") ? "-Infinity" : "Infinity";
  if (/^nan$/i.test(plain)) return "NaN";
  // A comma is a decimal mark, unless it could be a thousands mark.
  const dotted = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain) ? plain : plain.replace(",", ".");
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(dotted) ? Number(dotted) : NaN;
  return Number.isFinite(value) ? value : new Unreadable("a number, such as 1000 or 0.5");
}

export function showNumber(value: unknown): string {
  return String(value ?? "").replace("Infinity", "∞");
}

export function NumberInput({ value, ...props }: InputProps<StoredNumber>): ReactElement {
  return <DraftInput {...props} text={showNumber(value)} parse={parseNumber} />;
}

export function parseNumbers(text: string): StoredNumber[] | Unreadable {
  const numbers = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(parseNumber);
  return numbers.some((value) => value instanceof Unreadable)
    ? new Unreadable("numbers with commas between them")
    : (numbers as StoredNumber[]);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return new Unreadable("valid JSON");
  }
}
