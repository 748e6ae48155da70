import { type ReactElement, type ReactNode, useId } from "react";
import type { ReadDecisions } from "../../engine/io/read";
import type { ImportOptions } from "../../engine/notebook/import-options";
import { Select } from "../common/Select";
import { DraftInput, Unreadable } from "../form/inputs";
import {
  DATE_ORDERS,
  DECIMALS,
  ENCODINGS,
  HEADER_ROWS,
  type Labels,
  QUOTES,
  SEPARATORS,
} from "./import-labels";

export interface SettingsProps {
  decided: ReadDecisions;
  options: ImportOptions;
  /** `undefined` goes back to detecting. */
  onChange(changes: Record<string, unknown>): void;
}

/** No separator, sheet or other choice can be spelled like this. */
const DETECT = "\ndetect";
const ALL_SHEETS = "\nall";

function Field({
  label,
  isChosen,
  children,
}: {
  label: string;
  isChosen: boolean;
  children(id: string): ReactNode;
}): ReactElement {
  const id = useId();
  return (
    <div className="field" data-chosen={isChosen}>
      <label className="field-label" htmlFor={id}>
        {label}
      </label>
      {children(id)}
    </div>
  );
}

function parseCount(least: number, most: number): (text: string) => number | Unreadable {
  return (text) =>
    /^\s*\d+\s*$/.test(text) && Number(text) >= least && Number(text) <= most
      ? Number(text)
      : new Unreadable(`a whole number from ${least} to ${most}`);
}

function parseSpellings(text: string): string[] {
  return text
    .split(",")
    .map((spelling) => spelling.trim())
    .filter(Boolean);
}

function sheetLabels(sheets: readonly string[]): Labels {
  const labels = new Map(sheets.map((sheet) => [sheet, sheet]));
  return sheets.length > 1 ? labels.set(ALL_SHEETS, "All sheets, as one table") : labels;
}

export function ImportFields({ decided, options, onChange }: SettingsProps): ReactElement {
  type Chosen = "sheet" | "encoding" | "separator" | "quote" | "decimal" | "dateOrder" | "headerRows";
  const choice = (key: Chosen, label: string, labels: Labels): ReactElement => {
    const isAll = key === "sheet" && decided.combined?.kind === "sheet";
    const value = isAll ? ALL_SHEETS : String(options[key] ?? decided[key] ?? DETECT);
    const listed = Array.from(labels, ([option, text]) => ({ value: option, label: text }));
    const canDetect = options[key] !== undefined || value === DETECT;
    const choose = (option: string): void => {
      const change = {
        [key]: option === DETECT ? undefined : key === "headerRows" ? Number(option) : option,
      };
      // Another sheet has its own header and footer.
      onChange(
        key === "sheet"
          ? {
              ...change,
              ...(option === ALL_SHEETS ? { sheet: undefined, combine: true } : { combine: undefined }),
              headerLine: undefined,
              headerRows: undefined,
              footerRows: undefined,
            }
          : change,
      );
    };
    return (
      <Field label={label} isChosen={options[key] !== undefined}>
        {(id) => (
          <Select
            id={id}
            value={value}
            options={canDetect ? [{ value: DETECT, label: "Detect" }, ...listed] : listed}
            onChange={choose}
          />
        )}
      </Field>
    );
  };
  const count = (
    key: "headerLine" | "footerRows",
    label: string,
    placeholder: string,
    least: number,
    most: number,
  ): ReactElement => (
    <Field label={label} isChosen={options[key] !== undefined}>
      {(id) => (
        <DraftInput
          id={id}
          text={String(options[key] ?? "")}
          placeholder={placeholder}
          parse={parseCount(least, most)}
          onChange={(value) => onChange({ [key]: value })}
        />
      )}
    </Field>
  );
  const isDelimited = decided.format === "delimited";
  const isGrid = decided.headerLine !== undefined;
  return (
    <div className="import-fields">
      {decided.sheets && choice("sheet", "Sheet", sheetLabels(decided.sheets))}
      {decided.encoding && !decided.byteOrderMark && choice("encoding", "Encoding", ENCODINGS)}
      {isDelimited && choice("separator", "Separator", SEPARATORS)}
      {isDelimited && choice("quote", "Quotation marks", QUOTES)}
      {isGrid && choice("decimal", "Decimal mark", DECIMALS)}
      {(decided.dateOrder ?? options.dateOrder) && choice("dateOrder", "Date order", DATE_ORDERS)}
      {isGrid && count("headerLine", "Starts on line", String(decided.headerLine), 1, 100_000)}
      {isGrid && choice("headerRows", "Header", HEADER_ROWS)}
      {isGrid && count("footerRows", "Last rows to skip", "Detect", 0, 1000)}
      <Field label="Also missing" isChosen={options.missing !== undefined}>
        {(id) => (
          <DraftInput
            id={id}
            text={options.missing?.join(", ") ?? ""}
            placeholder="such as -999"
            parse={parseSpellings}
            onChange={(missing) => onChange({ missing })}
          />
        )}
      </Field>
    </div>
  );
}
