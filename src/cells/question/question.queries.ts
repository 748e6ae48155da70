import type { Cell, Goal } from "../../engine/notebook/schema";
import type { Finding } from "../../engine/questions/finding";
import type { Tables } from "../computation";

/** What a question asks of the worker. */
export const questionQueries = {
  /** `lastId` is the notebook's last stage, or its data cell. */
  async checkGoals(tables: Tables, goals: Goal[], cells: Cell[], lastId: string): Promise<Finding[]> {
    const { checkGoals } = await import("../../engine/questions/goals");
    const { table, runs } = tables.placeAfter(lastId);
    return checkGoals(goals, { cells, table, runs: [...runs.values()] }, tables.viewTask(lastId));
  },
};
