import { type ComponentType, lazy, type ReactNode } from "react";
import type { StageCell } from "../../engine/notebook/schema";
import type { RawParams } from "../../engine/problems";
import type { ValueRequest } from "../../engine/summaries/explanation";
import type { BeforeAfterPicture, Picture } from "../../engine/summaries/pictures";

export interface PictureProps<Shown> {
  picture: Shown;
  /** For a picture that edits its stage, as dragged cuts do. */
  cell: StageCell;
  /** The line that explains the picked value, to be placed under the figures. */
  explanation: ReactNode;
  onPick(value: ValueRequest): void;
  /** Merged into the cell's `picture`, which the stage's `picture` function gets as its choices. */
  onChoose(choices: RawParams): void;
}

type Views = {
  [Shown in Exclude<Picture, BeforeAfterPicture> as Shown["kind"]]: ComponentType<PictureProps<Shown>>;
};

/** Each loads on first use. */
export const PICTURE_VIEWS: Views = {
  // Text
  tokens: lazy(() => import("./TokensView")),
  termMatrix: lazy(() => import("./TermMatrixView")),
  wordMap: lazy(() => import("./WordMapView")),

  // Bins and categories
  cuts: lazy(() => import("./CutsView")),
  imputed: lazy(() => import("./ImputedView")),
  mapping: lazy(() => import("./MappingView")),
  categorical: lazy(() => import("./CategoricalView")),
  targetMeans: lazy(() => import("./TargetMeansView")),

  // Vectors
  components: lazy(() => import("./ComponentsView")),
  neighbours: lazy(() => import("./NeighboursView")),
  packing: lazy(() => import("./PackingView")),
  rowValues: lazy(() => import("./RowValuesView")),
  scores: lazy(() => import("./ScoresView")),

  // Tables
  columnChange: lazy(() => import("./ColumnChangeView")),
  groupBars: lazy(() => import("./GroupBarsView")),
  rowChange: lazy(() => import("./RowChangeView")),
  shape: lazy(() => import("./ShapeView")),
};
