import type { LoadedData } from "../data/loader";
import type { Notebook } from "../notebook/schema";
import type { FittedPipeline } from "../pipeline/pipeline";
import type { Notice } from "../problems";

/** A notebook that has run: all that an export is made from. */
export interface ExportInput {
  /** Its data cell holds the source, import options, edits and test rows that `loaded` was made with. */
  notebook: Notebook;
  loaded: LoadedData;
  fitted: FittedPipeline;
}

export interface ExportedCode {
  code: string;
  /** Whatever the code leaves out or does differently. A warning means that values may differ. */
  notices: Notice[];
}
