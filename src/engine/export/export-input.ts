import type { LoadedData } from "../data/loader";
import type { DataCell, Notebook } from "../notebook/schema";
import type { FittedPipeline } from "../pipeline/pipeline";
import type { Notice } from "../problems";

/** A notebook that has run: all that an export is made from. */
export interface ExportInput {
  notebook: Notebook;
  /** The source, import options, edits and test rows that `loaded` was made with. */
  data: DataCell;
  loaded: LoadedData;
  fitted: FittedPipeline;
}

export interface ExportedCode {
  code: string;
  /** Whatever the code leaves out or does differently. A warning means that values may differ. */
  notices: Notice[];
}
