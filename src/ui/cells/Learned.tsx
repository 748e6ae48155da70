import type { ReactElement } from "react";
import type { StageCell } from "../../engine/notebook/schema";
import type { RawParams } from "../../engine/problems";
import type { ParamDescription } from "../../engine/stages/core/params";
import type { LearnedTable } from "../../engine/stages/core/stage";
import { countOf, formatNumber } from "../../engine/wording";
import { NumberInput } from "../form/inputs";
import { asList, ParamField } from "../form/ParamField";
import { showError } from "../store/interface";
import { editCell } from "../store/notebook";
import { ask } from "../worker/client";
import { useAnswer } from "../worker/useAnswer";

/** Pins the stage's fitted values, with `change` made to them. */
async function pin(
  cell: StageCell,
  change: (fitted: RawParams) => RawParams = (fitted) => fitted,
): Promise<void> {
  const { value, problem } = await ask((engine) => engine.fitted(cell.id));
  if (problem) showError(problem.message);
  else editCell(cell, ({ fitted }) => ({ fitted: change(fitted ?? value) }), { merge: `${cell.id} fitted` });
}

function Table({ cell, table }: { cell: StageCell; table: LearnedTable }): ReactElement {
  const { title, header, rows, totalRows, editable } = table;
  const typeIn = (key: string, row: number, value: unknown): void =>
    void pin(cell, (fitted) => ({ ...fitted, [key]: (fitted[key] as unknown[]).with(row, value) }));
  return (
    <div className="scroll-box" tabIndex={0} role="group" aria-label={title ?? "Fitted values"}>
      <table className="plain-table">
        {title && <caption>{title}</caption>}
        <thead>
          <tr>
            {header.map((name, at) => (
              <th key={at} scope="col" className={typeof rows[0]?.[at] === "number" ? "numeric" : undefined}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((values, row) => (
            <tr key={row}>
              {values.map((value, at) => (
                <td
                  key={at}
                  className={typeof value === "number" ? "numeric" : undefined}
                  title={String(value)}
                >
                  {typeof value === "string" ? (
                    value
                  ) : editable?.[at] ? (
                    <NumberInput
                      label={`${header[at]} of ${values[0]}`}
                      value={value}
                      onChange={(typed) => typed !== undefined && typeIn(editable[at], row, typed)}
                    />
                  ) : (
                    formatNumber(value, 6)
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {totalRows > rows.length && (
        <p className="muted">
          The first {rows.length} of {countOf(totalRows, "row")}.
        </p>
      )}
    </div>
  );
}

interface LabelsProps {
  cell: StageCell;
  param: ParamDescription;
  tables: LearnedTable[];
}

/** A list of labels for each column, each typed in a box of its own. */
function PinnedLabels({ cell, param, tables }: LabelsProps): ReactElement[] {
  const listsOf = (fitted: RawParams): unknown[] => asList(fitted[param.name]);
  return listsOf(cell.fitted!).map((labels, at) => (
    <ParamField
      key={at}
      param={{
        ...param,
        label: `Labels of ${tables[at]?.title ?? "the column"}`,
        control: { kind: "texts" },
      }}
      value={labels}
      onChange={(typed) =>
        void pin(cell, (fitted) => ({ ...fitted, [param.name]: listsOf(fitted).with(at, typed ?? []) }))
      }
    />
  ));
}

export function Learned({ cell, declared }: { cell: StageCell; declared: ParamDescription[] }): ReactElement {
  const { value: tables = [], isPending } = useAnswer(cell.id, "learned", (engine) =>
    engine.learned(cell.id),
  );
  const inTables = tables.flatMap((table) => Object.values(table.editable ?? {}));
  const listed = declared.filter(
    ({ name, control }) => !inTables.includes(name) && ["texts", "numbers"].includes(control.kind),
  );
  const labelled = declared.find(({ name }) => name === "labelsArray");
  const canType = inTables.length > 0 || listed.length > 0 || labelled;
  return (
    <div className="learned fades" aria-busy={isPending}>
      <div className="row">
        <p className="muted grow">
          {cell.fitted
            ? "These values are pinned: they stay as they are, whatever the data."
            : `Learned from the data. Pin them to keep them when the data changes${canType ? ", or to type in your own" : ""}.`}
        </p>
        <button
          className="button"
          onClick={() => (cell.fitted ? editCell(cell, { fitted: undefined }) : void pin(cell))}
        >
          {cell.fitted ? "Fit again" : "Pin these values"}
        </button>
      </div>
      {listed.map(
        (param) =>
          cell.fitted?.[param.name] !== undefined && (
            <ParamField
              key={param.name}
              param={param}
              value={cell.fitted[param.name]}
              onChange={(value) => void pin(cell, (fitted) => ({ ...fitted, [param.name]: value ?? [] }))}
            />
          ),
      )}
      {labelled && cell.fitted && <PinnedLabels cell={cell} param={labelled} tables={tables} />}
      {tables.map((table, at) => (
        <Table key={at} cell={cell} table={table} />
      ))}
    </div>
  );
}
