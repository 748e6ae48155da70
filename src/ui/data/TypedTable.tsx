import type { KeyboardEvent, ReactElement } from "react";
import type { DataCell, TypedSource } from "../../engine/notebook/schema";
import { Icon } from "../common/Icon";
import { DraftInput } from "../form/inputs";
import { editCell } from "../store/notebook";

/** Enter goes down a column, as in a spreadsheet. */
function moveDown({ key, target }: KeyboardEvent): void {
  const box = target instanceof HTMLInputElement ? target.closest("td") : null;
  if (key !== "Enter" || !box) return;
  box.parentElement!.nextElementSibling?.children[box.cellIndex].querySelector("input")?.select();
}

/** The editor of a small table that lives in the notebook itself. */
export default function TypedTable({ cell, source }: { cell: DataCell; source: TypedSource }): ReactElement {
  const { columns, rows } = source;
  const change = (next: (current: TypedSource) => Partial<TypedSource>): void =>
    editCell(cell, (now) => ({
      source: { ...(now.source as TypedSource), ...next(now.source as TypedSource) },
    }));
  const type = (row: number, column: number, text = ""): void =>
    change((now) => {
      const typed = now.rows.with(
        row,
        now.columns.map((_, at) => (at === column ? text : (now.rows[row][at] ?? ""))),
      );
      // There is always an empty row to type into.
      return { rows: row === typed.length - 1 ? [...typed, []] : typed };
    });
  const removeColumn = (at: number): void =>
    change((now) => ({
      columns: now.columns.toSpliced(at, 1),
      rows: now.rows.map((row) => row.toSpliced(at, 1)),
    }));
  return (
    <div className="typed-table">
      <div className="scroll-box">
        <table aria-label="Typed table" onKeyDown={moveDown}>
          <tbody>
            <tr>
              {columns.map((name, at) => (
                <td key={at}>
                  <div className="typed-name">
                    <DraftInput
                      label={`Name of column ${at + 1}`}
                      text={name}
                      parse={String}
                      onChange={(next) => next && change((now) => ({ columns: now.columns.with(at, next) }))}
                    />
                    <button
                      className="icon-button"
                      aria-label={`Remove column ${name}`}
                      disabled={columns.length === 1}
                      onClick={() => removeColumn(at)}
                    >
                      <Icon name="close" />
                    </button>
                  </div>
                </td>
              ))}
            </tr>
            {rows.map((values, row) => (
              <tr key={row}>
                {columns.map((name, at) => (
                  <td key={at}>
                    <DraftInput
                      label={`${name}, row ${row + 1}`}
                      text={values[at] ?? ""}
                      parse={String}
                      onChange={(text) => type(row, at, text)}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <button
        className="button button-quiet"
        aria-label="Add a column"
        onClick={() => change((now) => ({ columns: [...now.columns, `column ${now.columns.length + 1}`] }))}
      >
        <Icon name="plus" />
        Column
      </button>
    </div>
  );
}
