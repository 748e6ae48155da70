import type { ComponentType, ReactNode } from "react";
import { lazy } from "../common/lazy";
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
  tokens: lazy(() => import("./text/TokensView")),
  termMatrix: lazy(() => import("./text/TermMatrixView")),
  wordMap: lazy(() => import("./text/WordMapView")),

  // Bins and categories
  cuts: lazy(() => import("./bins/CutsView")),
  imputed: lazy(() => import("./bins/ImputedView")),
  mapping: lazy(() => import("./categories/MappingView")),
  categorical: lazy(() => import("./categories/CategoricalView")),
  targetMeans: lazy(() => import("./categories/TargetMeansView")),

  // Vectors
  components: lazy(() => import("./vectors/ComponentsView")),
  neighbours: lazy(() => import("./vectors/NeighboursView")),
  packing: lazy(() => import("./vectors/PackingView")),
  rowValues: lazy(() => import("./vectors/RowValuesView")),
  scores: lazy(() => import("./vectors/ScoresView")),

  // Tables
  columnChange: lazy(() => import("./tables/ColumnChangeView")),
  groupBars: lazy(() => import("./tables/GroupBarsView")),
  rowChange: lazy(() => import("./tables/RowChangeView")),
  shape: lazy(() => import("./tables/ShapeView")),
};
