import { STOPPED } from "./problems";

/** The top of a file that is still being read, as text. */
export interface FirstRows {
  columnCount: number;
  /** Of the first columns. */
  names: string[];
  rows: string[][];
}

/** What long work needs from its host: the worker, the command or a test. */
export interface Task {
  /**
   * Reports progress (0 to 1) and lets the host take messages. Throws `Cancelled` when the work is
   * no longer wanted. Await it every few milliseconds of work, not for every row.
   */
  checkpoint(fraction: number): Promise<void>;
  /** Runs work that may never return, such as a user's pattern. Past the limit it fails with `message`. */
  timeLimited<T>(milliseconds: number, message: string, work: () => T): T;
  /** Set by a host that has somewhere to show them. */
  showFirstRows?(first: FirstRows): void;
}

export class Cancelled extends Error {
  constructor() {
    super(STOPPED);
    this.name = "Cancelled";
  }
}

export const unwatchedTask: Task = {
  checkpoint: async () => {},
  timeLimited: (_milliseconds, _message, work) => work(),
};
