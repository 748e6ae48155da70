import type { ReactElement } from "react";
import { fileSourcesOf } from "../../engine/notebook/bundle";
import { type ActionGroup, ActionMenu } from "../common/ActionMenu";
import { DOWNLOAD_ACTIONS } from "../data/downloads";
import { useNotebook } from "../store/notebook";
import { saveNotebook } from "../store/save";

export function ExportMenu(): ReactElement {
  const hasOwnData = useNotebook((state) => fileSourcesOf(state.notebook).length > 0);
  const groups: ActionGroup[] = [
    { title: "Result", actions: DOWNLOAD_ACTIONS },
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
    <ActionMenu className="button button-primary" groups={groups}>
      Export
    </ActionMenu>
  );
}
