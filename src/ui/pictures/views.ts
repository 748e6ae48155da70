import type { ComponentType, ReactNode } from "react";
import { lazy } from "../common/lazy";
import type { StageCell } from "../../engine/notebook/schema";
import type { RawParams } from "../../engine/problems";
import type { ValueRequest } from "../../engine/summaries/explanation";
import type { BeforeAfterPicture, Picture } from "../../engine/stages/core/picture";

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
  cuts: lazy(() => import("./bins/CutsView")),
  categorical: lazy(() => import("./categories/CategoricalView")),
  mapping: lazy(() => import("./categories/MappingView")),
  targetMeans: lazy(() => import("./categories/TargetMeansView")),
  columnChange: lazy(() => import("./cleaning/ColumnChangeView")),
  groupBars: lazy(() => import("./cleaning/GroupBarsView")),
  imputed: lazy(() => import("./cleaning/ImputedView")),
  rowChange: lazy(() => import("./cleaning/RowChangeView")),
  shape: lazy(() => import("./core/ShapeView")),
  scores: lazy(() => import("./selection/ScoresView")),
  neighbours: lazy(() => import("./similarity/NeighboursView")),
  termMatrix: lazy(() => import("./text/TermMatrixView")),
  tokens: lazy(() => import("./text/TokensView")),
  wordMap: lazy(() => import("./text/WordMapView")),
  components: lazy(() => import("./vectors/ComponentsView")),
  packing: lazy(() => import("./vectors/PackingView")),
  rowValues: lazy(() => import("./vectors/RowValuesView")),
};
