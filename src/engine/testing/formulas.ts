import { stageOf } from "../pipeline/plan";
import { suggestParams } from "../pipeline/propose";
import { fit } from "./stages";

/** The stage as it runs when it is dropped on this table. */
export function drop(stage: string, table) {
  return fit(table, { stage, params: suggestParams(stageOf(stage), table, new Map()) });
}
