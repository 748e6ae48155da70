import type { ComponentType } from "react";
import { lazy, type Preloading } from "../common/lazy";
import type { BeforeAfterPicture, Picture } from "../../engine/stages/core/picture";
import type { PictureProps } from "./core/picture-props";

type Views = {
  [Shown in Exclude<Picture, BeforeAfterPicture> as Shown["kind"]]: ComponentType<PictureProps<Shown>> &
    Preloading;
};

/** Each loads on first use, or with `preloadPictures`. */
export const PICTURE_VIEWS: Views = {
  cuts: lazy(() => import("./bins/CutsView")),
  categorical: lazy(() => import("./categories/CategoricalView")),
  mapping: lazy(() => import("./categories/MappingView")),
  targetMeans: lazy(() => import("./categories/TargetMeansView")),
  columnChange: lazy(() => import("./tables/ColumnChangeView")),
  filledValues: lazy(() => import("./cleaning/FilledValuesView")),
  groupBars: lazy(() => import("./tables/GroupBarsView")),
  imputed: lazy(() => import("./cleaning/ImputedView")),
  groups: lazy(() => import("./core/GroupsView")),
  rowChange: lazy(() => import("./core/RowChangeView")),
  sequence: lazy(() => import("./core/SequenceView")),
  shape: lazy(() => import("./core/ShapeView")),
  values: lazy(() => import("./formulas/ValuesView")),
  clusters: lazy(() => import("./models/ClustersView")),
  confusion: lazy(() => import("./models/ConfusionView")),
  predictions: lazy(() => import("./models/PredictionsView")),
  scores: lazy(() => import("./selection/ScoresView")),
  neighbours: lazy(() => import("./similarity/NeighboursView")),
  excerpts: lazy(() => import("./tables/ExcerptsView")),
  join: lazy(() => import("./tables/JoinView")),
  termMatrix: lazy(() => import("./text/TermMatrixView")),
  tokens: lazy(() => import("./text/TokensView")),
  wordMap: lazy(() => import("./text/WordMapView")),
  components: lazy(() => import("./vectors/ComponentsView")),
  packing: lazy(() => import("./vectors/PackingView")),
  rowValues: lazy(() => import("./vectors/RowValuesView")),
};

/** For when the user turns to the stages. They come one at a time, so that the page stays responsive. */
export async function preloadPictures(): Promise<void> {
  for (const view of Object.values(PICTURE_VIEWS)) await view.preload();
}
