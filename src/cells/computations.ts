import type { Cell } from "../engine/notebook/schema";
import { type Computation, passTableOn } from "./computation";
import { computeData } from "./data/data.compute";
import type { CellOf } from "./kind";
import { computeStage } from "./stage/stage.compute";

const COMPUTATIONS: { [Kind in Cell["kind"]]: Computation<CellOf<Kind>> } = {
  data: computeData,
  stage: computeStage,
  chart: passTableOn,
  compare: passTableOn,
  live: passTableOn,
  validation: passTableOn,
  note: passTableOn,
  question: passTableOn,
};

export const computeCell: Computation<Cell> = (cell, before, services) =>
  (COMPUTATIONS[cell.kind] as Computation<Cell>)(cell, before, services);
