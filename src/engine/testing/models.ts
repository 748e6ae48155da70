import { proposeRescue } from "../pipeline/propose";
import { findStage } from "../stages/registry";
import { unwatchedTask } from "../task";
import { tableOf } from "./tables";

/** A table whose last `testRows` rows are test rows, and whose column "y" is the target. */
export function labelledTable(columns, testRows = 0) {
  const table = tableOf(columns);
  const isTest = new Uint8Array(table.rowCount).fill(1, table.rowCount - testRows);
  return { ...table, isTest: testRows > 0 ? isTest : undefined, roles: new Map([["y", "target" as const]]) };
}

export const vectors = (...values: number[]) => values.map((value) => [value]);

/** The stages that one click gives for a model that is dropped on the table. */
export async function droppedOn(table, id) {
  const { fix } = (await proposeRescue(findStage(id)!, "model", table, new Map(), unwatchedTask))!;
  return [...(fix.insertBefore ?? []), fix.replaceWith!];
}
