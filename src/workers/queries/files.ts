import type { FolderFile } from "../../engine/io/archive/folder";
import type { ExportedCode } from "../../engine/export/export-input";
import type { ExportTarget, SnippetTarget } from "../../engine/export/targets";
import { type Bundle, embedFiles, extractFiles } from "../../engine/notebook/bundle";
import { parseNotebook } from "../../engine/notebook/parse";
import type { Notebook } from "../../engine/notebook/schema";
import { quoted } from "../../engine/wording";
import type { ExportedFile } from "../exports";
import type { Tables } from "../../cells/computation";

/** Files that leave the page or come into it. */
export const fileQueries = {
  async exportPipeline(tables: Tables, target: ExportTarget, notebook: Notebook): Promise<ExportedFile> {
    return (await import("../exports")).exportFile(tables, target, notebook);
  },

  /** Of one stage cell, or without `cellId` of the whole pipeline. */
  async snippet(
    tables: Tables,
    target: SnippetTarget,
    notebook: Notebook,
    cellId?: string,
  ): Promise<ExportedCode> {
    return (await import("../exports")).exportSnippet(tables, target, notebook, cellId);
  },

  async saveNotebook(_tables: Tables, bundle: Bundle): Promise<Blob> {
    return new Blob([`${JSON.stringify(await embedFiles(bundle), null, 2)}\n`], { type: "application/json" });
  },

  async packFolder(_tables: Tables, name: string, files: FolderFile[], areChosen?: boolean): Promise<Blob> {
    return (await import("../../engine/io/archive/folder")).packFolder(name, files, areChosen);
  },

  async openNotebook(_tables: Tables, name: string, blob: Blob): Promise<Bundle> {
    return extractFiles(parseNotebook(await blob.text(), quoted(name)));
  },
};
