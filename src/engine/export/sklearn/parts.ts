import type { PythonCode } from "../python/literals";
import type { Line } from "../python/template";

/** How a snippet writes a transformer: with the library's own class, for clean data. */
export interface Textbook {
  /** Left out, the inputs are only laid side by side. */
  estimator?: PythonCode;
  /** One sentence, if its values are not the app's. */
  differs?: string;
  /** It does the work of this stage too, if that made its input. */
  absorbs?: string;
  takesSparse?: boolean;
  givesSparse?: boolean;
  /** It takes slots by position, so they must be in the app's order. */
  needsOrder?: boolean;
  /** Its slots are not in the app's order. */
  changesOrder?: boolean;
  /** Its numbers stand for other categories than the app's, so no formula or filter may read them. */
  recodes?: boolean;
  /** Its target is classes, however they are coded. */
  classifies?: boolean;
  hasInverse?: boolean;
  /** It is a model, and so the last step of the pipeline. */
  predicts?: boolean;
}

/** A scikit-learn transformer, fitted on some columns, whose results join the table. */
export interface TransformerPart {
  kind: "transformer";
  /** It gives the app's values. Vectors reach it as one matrix. Left out, that matrix is the result. */
  estimator?: PythonCode;
  inputs: string[];
  outputs: string[];
  /** It treats each column or slot by itself, and suits any choice of them. */
  perColumn?: boolean;
  /** The column that `fit` gets as `y`. */
  target?: string;
  takesSparse: boolean;
  /** What reaches the estimator: the columns, their slots as a matrix, or one column as a Series. */
  reads: "columns" | "slots" | "series";
  /** Lays out the slots, if it reads them. */
  slots?: PythonCode;
  /** A subclass of `AddColumns`. */
  stepClass: string;
  /** A function of the fitted estimator and a matrix, which Denormalize calls. */
  undo?: PythonCode;
  /** Set once a later stage undoes it: its key in the table's `attrs`. */
  rememberedAs?: string;
  comment?: Line;
  /** One for all inputs, or one for each. Without it, a snippet falls back on the script's classes. */
  textbook?: Textbook | Textbook[];
}

/** pandas statements that add or change columns of `df`, learn nothing and keep its rows. */
export interface FunctionPart {
  kind: "function";
  code: PythonCode;
  /** The columns that it adds or replaces. */
  outputs: string[];
  /** A row's result depends on other rows, so the script computes it before it sets the test rows aside. */
  readsOtherRows?: boolean;
  /** Plainer statements for a snippet. */
  textbook?: { code: PythonCode; differs?: string };
  /** It only keeps, drops or renames columns. These are the new names, by the old ones. */
  renames?: ReadonlyMap<string, string>;
  /** It runs this transformer backwards. Each input is measured like the feature at its position here. */
  undoes?: { part: TransformerPart; features: number[] };
}

/** pandas statements that add, remove or reorder rows of `df`. `train[df.index]` marks the training rows. */
export interface RowsPart {
  kind: "rows";
  code: PythonCode;
  /** Plainer statements for a snippet. */
  textbook?: { code: PythonCode; differs?: string };
  /** The result is another table, so the stages in front cannot share a Pipeline with those after. */
  reshapes?: boolean;
  /** It stands for `handleInvalid: skip`. */
  isSkip?: boolean;
}

export type Part = TransformerPart | FunctionPart | RowsPart;
