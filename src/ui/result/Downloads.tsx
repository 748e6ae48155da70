import { type ReactElement, useState } from "react";
import type { OutputFormat } from "../../engine/io/write";
import type { ResultPart } from "../../engine/result/part";
import type { ResultSummary } from "../../engine/result/summary";
import { Select } from "../common/Select";
import { downloadResult } from "../store/save";

const COLUMNS = [
  { value: "features", label: "Features, with id and target" },
  { value: "flat", label: "Every column" },
];

const FORMATS: Record<OutputFormat, string> = {
  csv: "CSV",
  "excel-csv": "CSV for Excel",
  tsv: "TSV",
  xlsx: "Excel workbook",
  parquet: "Parquet",
  json: "JSON",
  jsonl: "JSON Lines",
  libsvm: "libsvm",
};

export function Downloads({ summary }: { summary: ResultSummary }): ReactElement {
  const [columns, setColumns] = useState<ResultPart["columns"]>("features");
  const [format, setFormat] = useState<OutputFormat>("csv");
  const button = (label: string, rows?: ResultPart["rows"]): ReactElement => (
    <button
      className="button button-primary"
      onClick={() => void downloadResult(format, {}, { columns, rows })}
    >
      {label}
    </button>
  );
  return (
    <div className="result-downloads" role="group" aria-label="Download the result">
      <Select
        label="Columns to download"
        value={columns!}
        options={COLUMNS}
        onChange={(value) => setColumns(value as typeof columns)}
      />
      <Select
        label="File format"
        value={format}
        options={Object.entries(FORMATS).map(([value, label]) => ({ value, label }))}
        onChange={(value) => setFormat(value as OutputFormat)}
      />
      {summary.testRows > 0 ? (
        <>
          {button("Download training rows", "training")}
          {button("Download test rows", "test")}
        </>
      ) : (
        button("Download")
      )}
    </div>
  );
}
