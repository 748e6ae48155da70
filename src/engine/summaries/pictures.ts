import type { ComponentsPicture } from "./pictures/components";
import type { NeighboursPicture } from "./pictures/neighbours";
import type { PackingPicture } from "./pictures/packing";
import type { RowValuesPicture } from "./pictures/row-values";
import type { ScoresPicture } from "./pictures/scores";
import type { CutsPicture } from "./pictures/cuts";
import type { ImputedPicture } from "./pictures/imputed";
import type { MappingPicture } from "./pictures/mapping";
import type { CategoricalPicture } from "./pictures/categorical";
import type { TargetMeansPicture } from "./pictures/target-means";
import type { ColumnChangePicture } from "./pictures/column-change";
import type { GroupBarsPicture } from "./pictures/group-bars";
import type { RowChangePicture } from "./pictures/row-change";
import type { ShapePicture } from "./pictures/shape";
import type { TermMatrixPicture } from "./pictures/term-matrix";
import type { TokensPicture } from "./pictures/tokens";
import type { WordMapPicture } from "./pictures/word-map";

/** Numbers before the stage beside numbers after it, in the chart that the user picks. */
export interface BeforeAfterPicture {
  kind: "beforeAfter";
  /** Columns of the stage's input and of its output. */
  before: string[];
  after: string[];
}

/** A small, chart-ready digest of what a stage did. The page has one component for each kind. */
export type Picture =
  | BeforeAfterPicture
  | ComponentsPicture
  | NeighboursPicture
  | PackingPicture
  | RowValuesPicture
  | ScoresPicture
  | CutsPicture
  | ImputedPicture
  | MappingPicture
  | CategoricalPicture
  | TargetMeansPicture
  | ColumnChangePicture
  | GroupBarsPicture
  | RowChangePicture
  | ShapePicture
  | TermMatrixPicture
  | TokensPicture
  | WordMapPicture;
