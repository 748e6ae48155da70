import type { ReactElement } from "react";
import { cellName } from "../../cells/kinds";
import type { DataCell } from "../../engine/notebook/schema";
import type { Field } from "../../engine/table/schema";
import type { CellReport } from "../../cells/reports";
import { useColumnTabs } from "../columns/useColumnTabs";
import { Tabs } from "../common/Tabs";
import { lazy, Suspense } from "../common/lazy";
import { LazyGrid } from "../grid/LazyGrid";
import { editingOf } from "./data-actions";

const TypedTable = lazy(() => import("./TypedTable"));

const NO_FIELDS: Field[] = [];
/** A wider table cannot be taken in as a grid, so it opens as a list of its columns. */
const MOST_COLUMNS_AS_GRID = 12;

interface Props {
  cell: DataCell;
  report: CellReport;
  /** The table is the preview of the import settings. */
  isImporting: boolean;
}

export function TableTabs({ cell, report, isImporting }: Props): ReactElement {
  const { output, data } = report;
  const [columns, ...others] = useColumnTabs(cell.id, output?.fields ?? NO_FIELDS);
  const table = {
    label: "Table",
    content:
      cell.source?.kind === "typed" ? (
        <Suspense fallback={<div aria-busy="true" />}>
          <TypedTable cell={cell} source={cell.source} />
        </Suspense>
      ) : (
        <LazyGrid cellId={cell.id} label={cellName(cell)} shape={output!} editing={editingOf(cell, report)} />
      ),
  };
  const isWide = cell.source?.kind === "file" && data!.decided.columns.length > MOST_COLUMNS_AS_GRID;
  return (
    <Tabs
      label={`Views of ${cellName(cell)}`}
      tabs={output ? [columns, table, ...others] : [table]}
      first={isWide && !isImporting ? columns.label : table.label}
    />
  );
}
