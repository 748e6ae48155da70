import { runInNewContext } from "node:vm";
import { UserError } from "../engine/problems";
import type { Task } from "../engine/task";

export const commandTask: Task = {
  checkpoint: async () => {},
  timeLimited<T>(timeout: number, message: string, work: () => T): T {
    try {
      // Only `vm` can interrupt a regular expression on this thread.
      return runInNewContext("work()", { work }, { timeout }) as T;
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT"
        ? new UserError(message)
        : error;
    }
  },
};
