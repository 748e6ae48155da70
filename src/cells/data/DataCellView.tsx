import { type ReactElement, useState } from "react";
import { findSample } from "../../engine/notebook/samples";
import type { DataCell } from "../../engine/notebook/schema";
import { countOf } from "../../engine/wording";
import { CellFrame } from "../../ui/cells/CellFrame";
import { Notices } from "../../ui/cells/Notices";
import { ActionMenu } from "../../ui/common/ActionMenu";
import { describeShape } from "../../ui/pipeline/status";
import { pickFile, SAMPLE_ACTIONS, TYPE_ACTION } from "../../ui/shell/OpenMenu";
import { editCell } from "../../ui/store/notebook";
import { useReport } from "../../ui/store/results";
import { TableTabs } from "../../ui/data/TableTabs";
import { DataChooser } from "../../ui/data/DataChooser";
import { ImportSettings } from "../../ui/data/ImportSettings";
import { WhatIf } from "../../ui/data/WhatIf";
import { cellName } from "../kinds";
import { PrepareButton } from "../../ui/prepare/PrepareButton";
import "../../ui/data/data.css";

export function DataCellView({ cell }: { cell: DataCell }): ReactElement {
  const { report } = useReport(cell.id);
  const { output, data } = report ?? {};
  const credit = cell.source?.kind === "sample" ? findSample(cell.source.name)?.credit : undefined;
  const typed = cell.source?.kind === "typed" ? cell.source : undefined;
  const sourceKey = JSON.stringify(typed ? undefined : cell.source);
  const [importingKey, setImportingKey] = useState<string>();
  const hasSettings = cell.source && !typed && report && !cell.collapsed;
  const isImporting = Boolean(hasSettings) && importingKey === sourceKey;
  const gaps = data?.missingCells ? `${countOf(data.missingCells, "value")} missing` : "nothing missing";
  return (
    <CellFrame cell={cell}>
      <header className="cell-header">
        <h2 className="truncate">{cellName(cell)}</h2>
        <span className="cell-status truncate stale-fades">
          {output &&
            [
              describeShape(output),
              gaps,
              cell.test && countOf(data!.testRows, "test row"),
              cell.edits && "edited",
            ]
              .filter(Boolean)
              .join(", ")}
        </span>
        {output && (
          <>
            {cell.source?.kind === "sample" ? (
              <button className="button button-primary button-small" onClick={pickFile}>
                Use your own data
              </button>
            ) : (
              <PrepareButton isPrimary />
            )}
            <ActionMenu
              className="link"
              groups={[
                { actions: [{ label: "With a file…", run: pickFile }, TYPE_ACTION] },
                { title: "With a sample", actions: SAMPLE_ACTIONS },
              ]}
            >
              Replace
            </ActionMenu>
            <button
              className="link"
              aria-expanded={!cell.collapsed}
              onClick={() =>
                editCell(cell, { collapsed: cell.collapsed ? undefined : true }, { skipUndo: true })
              }
            >
              {cell.collapsed ? "Show table" : "Hide table"}
            </button>
          </>
        )}
      </header>
      <div className="data-body" data-importing={isImporting}>
        {hasSettings && (
          <ImportSettings
            key={sourceKey}
            cell={cell}
            decided={data?.decided}
            isOpen={isImporting}
            onToggle={() => setImportingKey(isImporting ? undefined : sourceKey)}
          />
        )}
        <Notices report={report} />
        {report && (output || typed || cell.test) && !cell.collapsed && (
          <div className="data-views">
            {(output || typed) && (
              <TableTabs key={cell.source?.name} cell={cell} report={report} isImporting={isImporting} />
            )}
            <div className="cell-body data-footer">
              <WhatIf cell={cell} report={report} />
              {credit && <p className="credit">{credit}</p>}
            </div>
          </div>
        )}
        {report && !output && !typed && <DataChooser />}
      </div>
    </CellFrame>
  );
}
