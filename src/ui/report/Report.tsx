import type { ReactElement } from "react";
import { cellName } from "../../cells/kinds";
import { hiddenCells } from "../../cells/question/hidden";
import { CellView } from "../../cells/views";
import { findSample } from "../../engine/notebook/samples";
import type { Cell, DataCell, Notebook, StageCell } from "../../engine/notebook/schema";
import type { ParamDescription } from "../../engine/stages/core/params";
import { countOf, formatNumber } from "../../engine/wording";
import { StageExplanation } from "../cells/Explanation";
import { Learned } from "../cells/Learned";
import { Notices } from "../cells/Notices";
import { Formula } from "../common/Formula";
import { showNumber } from "../form/inputs";
import { isShown } from "../form/ParamField";
import NoteText from "../notes/NoteText";
import { StagePicture } from "../pictures/StagePicture";
import { describeShape, describeStatus } from "../pipeline/status";
import { useReport, useStage } from "../store/results";
import { Answers } from "./Answers";
import "./report.css";

function showValue(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(showValue).join(typeof value[0] === "object" ? "; " : ", ");
  if (typeof value === "object" && value !== null) return Object.values(value).map(showValue).join(" ");
  return value === "Infinity" || value === "-Infinity" ? showNumber(value) : String(value);
}

function Parameters({ cell, params }: { cell: StageCell; params: ParamDescription[] }): ReactElement {
  const values = cell.params ?? {};
  const isUsed = (param: ParamDescription): boolean =>
    values[param.name] !== undefined || (param.default !== undefined && isShown(param, params, values));
  return (
    <dl className="report-parameters">
      {params.filter(isUsed).map((param) => (
        <div key={param.name}>
          <dt>
            {param.label} <code>{param.name}</code>
          </dt>
          <dd>{showValue(values[param.name] ?? param.default)}</dd>
        </div>
      ))}
    </dl>
  );
}

function StageSection({ cell }: { cell: StageCell }): ReactElement {
  const stage = useStage(cell.stage);
  const { report } = useReport(cell.id);
  return (
    <section className="cell">
      <header className="cell-header">
        <h2>{cell.stage}</h2>
        <span className="muted">{describeStatus(cell, report)}</span>
      </header>
      <Notices report={report} showsAll />
      <div className="cell-body">
        <p>{stage?.description}</p>
        <div className="report-setup">
          {stage && <Parameters cell={cell} params={stage.params} />}
          {report?.stage?.formula && <Formula tex={report.stage.formula} />}
        </div>
        {report?.stage && (
          <StagePicture
            cell={cell}
            isEager
            explanation={<StageExplanation cell={cell} report={report} />}
            onPick={() => {}}
          />
        )}
        {report?.stage?.learns && stage?.fitted && (
          <>
            <h3>What it learned{cell.fitted && " (pinned)"}</h3>
            <Learned cell={cell} declared={stage.fitted} />
          </>
        )}
      </div>
    </section>
  );
}

function DataSection({ cell }: { cell: DataCell }): ReactElement {
  const { report } = useReport(cell.id);
  const { source, edits, test } = cell;
  const shown = (value: unknown): string =>
    typeof value === "number" ? formatNumber(value, 15) : String(value ?? "missing");
  const facts = [
    report?.output &&
      `Columns: ${report.output.fields.map(({ name, type }) => `${name} (${type})`).join(", ")}.`,
    source?.kind === "sample" && findSample(source.name)?.credit,
    edits?.copies?.length && `${countOf(edits.copies.length, "row")} added by hand.`,
    edits?.values?.length &&
      `Set by hand: ${edits.values.map(({ row, column, value }) => `${column} in row ${row + 1} to ${shown(value)}`).join("; ")}.`,
    test &&
      `${countOf(report?.data?.testRows ?? 0, "test row")}, ${test.kind === "split" ? `drawn with seed ${test.seed}` : `from ${test.source.name}`}.`,
  ];
  return (
    <section className="cell">
      <header className="cell-header">
        <h2>{cellName(cell)}</h2>
        <span className="muted">{report?.output && describeShape(report.output)}</span>
      </header>
      <Notices report={report} showsAll />
      <div className="cell-body">{facts.map((fact, at) => (fact ? <p key={at}>{fact}</p> : null))}</div>
    </section>
  );
}

function sectionOf(cell: Cell): ReactElement {
  if (cell.kind === "data") return <DataSection key={cell.id} cell={cell} />;
  if (cell.kind === "stage") return <StageSection key={cell.id} cell={cell} />;
  if (cell.kind !== "note") return <CellView key={cell.id} cell={cell} />;
  return (
    <section key={cell.id} className="note-text">
      <NoteText cell={cell} />
    </section>
  );
}

export function Report({
  notebook,
  date,
  tables,
}: {
  notebook: Notebook;
  date: Date;
  tables: string[];
}): ReactElement {
  const hidden = hiddenCells(notebook.cells);
  return (
    <main className="report">
      <header>
        <h1>{notebook.title || "Scalebook report"}</h1>
        <p className="muted">
          Made with Scalebook on {date.toLocaleDateString("en-GB", { dateStyle: "long" })}
        </p>
      </header>
      <Answers notebook={notebook} tables={tables} />
      {notebook.cells.filter(({ id, kind }) => kind !== "question" && !hidden.has(id)).map(sectionOf)}
      {hidden.size > 0 && <p className="muted">Results that wait for a prediction are left out.</p>}
    </main>
  );
}
