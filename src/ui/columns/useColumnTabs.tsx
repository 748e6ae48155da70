import { type ComponentType, useMemo, useState } from "react";
import type { Field } from "../../engine/table/schema";
import type { Tab } from "../common/Tabs";
import { lazy, Suspense } from "../common/lazy";
import type { ColumnsProps } from "./Overview";

const VIEWS: [string, ComponentType<ColumnsProps>][] = [
  ["Columns", lazy(() => import("./Overview"))],
  ["Correlations", lazy(() => import("./CorrelationsView"))],
  ["Missing values", lazy(() => import("./MissingMapView"))],
];

/** The views of all the columns of a cell's table. They share one selection. */
export function useColumnTabs(cellId: string, fields: readonly Field[]): Tab[] {
  const [wanted, setSelected] = useState<string[]>([]);
  const selected = useMemo(() => {
    const names = new Set(fields.map(({ name }) => name));
    return wanted.filter((name) => names.has(name));
  }, [wanted, fields]);
  return VIEWS.map(([label, View]) => ({
    label,
    content: (
      <Suspense fallback={<div aria-busy="true" />}>
        <View cellId={cellId} fields={fields} selected={selected} onSelect={setSelected} />
      </Suspense>
    ),
  }));
}
