import { withReplace } from "./core/replace";
import type { Stage } from "./core/stage";
import { SCALERS } from "./scaling/scalers";

/*
 * The first chart needs only the scalers. Importing `registry.ts` adds the other stages, which keeps their
 * declarations out of the first download.
 */

let stages: readonly Stage[] = [];

/** The pipeline handles all stages alike, and checks each cell's values against its stage's `params` as it runs. */
export function register(declared: readonly { id: string }[]): readonly Stage[] {
  const added = declared.filter(({ id }) => !findLoadedStage(id)) as Stage[];
  return (stages = [...stages, ...added.map(withReplace)]);
}

export function loadedStages(): readonly Stage[] {
  return stages;
}

export function findLoadedStage(id: string): Stage | undefined {
  return stages.find((stage) => stage.id === id);
}

register(SCALERS);
