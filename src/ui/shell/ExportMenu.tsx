import { type ReactElement, useState } from "react";
import { lazy, Suspense } from "../common/lazy";
import type { ExportTarget } from "../../engine/export/targets";
import { fileSourcesOf } from "../../engine/notebook/bundle";
import { ActionMenu } from "../common/ActionMenu";
import type { ActionGroup } from "../common/menu-actions";
import { DOWNLOAD_ACTIONS } from "../data/downloads";
import { TARGETS } from "../export/targets";
import { useNotebook } from "../store/notebook";
import { saveNotebook } from "../store/save";
import { showResult } from "../store/preparing";

const ExportDialog = lazy(() => import("../export/ExportDialog"));

export function ExportMenu(): ReactElement {
  const [target, setTarget] = useState<ExportTarget>();
  const hasOwnData = useNotebook((state) => fileSourcesOf(state.notebook).length > 0);
  const groups: ActionGroup[] = [
    { title: "Result", actions: [...DOWNLOAD_ACTIONS, { label: "Features for a model…", run: showResult }] },
    {
      title: "Pipeline",
      actions: Object.entries(TARGETS).map(([id, { label }]) => ({
        label: `${label}…`,
        run: () => setTarget(id as ExportTarget),
      })),
    },
    {
      title: "Notebook",
      actions: [
        {
          label: "Save notebook",
          detail: hasOwnData ? "One file, with your data inside" : undefined,
          run: () => saveNotebook(true),
        },
        ...(hasOwnData ? [{ label: "Save without the data", run: () => saveNotebook(false) }] : []),
        {
          label: "Report",
          detail: "One HTML file of notes, settings and charts, to hand in or print",
          run: async () => (await import("../report/download-report")).downloadReport(),
        },
      ],
    },
  ];
  return (
    <>
      <ActionMenu className="button button-primary" groups={groups}>
        Export
      </ActionMenu>
      <Suspense>{target && <ExportDialog target={target} onClose={() => setTarget(undefined)} />}</Suspense>
    </>
  );
}
