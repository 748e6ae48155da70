import { describeParams, type ParamDescription } from "./core/params";
import { type Stage, STAGE_GROUPS } from "./core/stage";

/** A stage as plain data: all that the palette, the form and the reference page know of it. */
export interface StageDescription extends Pick<
  Stage,
  "id" | "group" | "summary" | "description" | "keywords" | "fedBy" | "readsOtherTable"
> {
  params: ParamDescription[];
  /** Absent for a stage that learns nothing. */
  fitted?: ParamDescription[];
  undoable: boolean;
}

/** In the palette's order. */
export function describeStages(stages: readonly Stage[]): StageDescription[] {
  return STAGE_GROUPS.flatMap((wanted) => stages.filter((stage) => stage.group === wanted)).map(
    ({ id, group, summary, description, keywords, fedBy, readsOtherTable, params, fitted, inverse }) => ({
      id,
      group,
      summary,
      description,
      keywords,
      fedBy,
      readsOtherTable,
      params: describeParams(params),
      fitted: fitted && describeParams(fitted),
      undoable: inverse !== undefined,
    }),
  );
}
