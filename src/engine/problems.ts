export type RawParams = Record<string, unknown>;

export interface StageDraft {
  /** Given when other drafts refer to this one. */
  id?: string;
  stage: string;
  params: RawParams;
}

/** A one-click way out, as a change to the cell that reported the problem. */
export interface Fix {
  label: string;
  /** Merged into the cell's parameters; `undefined` restores a default. */
  params?: RawParams;
  insertBefore?: StageDraft[];
  replaceWith?: StageDraft;
  /** Stages for the notebook's end. */
  append?: StageDraft[];
  /** The id of another cell to switch on. */
  switchOn?: string;
  /** The id of the cell to move this one behind. */
  moveAfter?: string;
  unpin?: true;
  /** Merged into the import options of the cell, which has a table of its own. */
  importOptions?: RawParams;
  /** A type for the data cell to give one of its columns, whichever cell reported the problem. */
  readAs?: { column: string; type: "number" | "date" | "text" };
}

export interface Problem {
  message: string;
  fixes?: Fix[];
  /** Other columns, or a stage in front, might fix it. */
  aboutColumns?: boolean;
  /** A column that the cell names and its input does not have. */
  lacks?: string;
}

export interface Notice extends Problem {
  level: "info" | "warning" | "hint";
}

/** A mistake in the user's data or settings. Its message names the place and the way out. */
export class UserError extends Error {
  readonly fixes: Fix[];
  /** A column that the cell names and its input does not have. */
  lacks?: string;

  constructor(message: string, fixes: Fix[] = []) {
    super(message);
    this.name = "UserError";
    this.fixes = fixes;
  }
}

/** The chosen columns are absent or do not suit the stage. */
export class UnsuitableColumns extends UserError {}

/** For an iteration that reaches its cap, where the result so far would be wrong. */
export function notConverged(what: string, steps: number, wayOut: string): UserError {
  return new UserError(`${what} did not converge in ${steps.toLocaleString("en-US")} steps. ${wayOut}`);
}

export function toProblem(error: unknown): Problem {
  if (error instanceof UnsuitableColumns)
    return { message: error.message, fixes: error.fixes, aboutColumns: true };
  if (error instanceof UserError) return { message: error.message, fixes: error.fixes };
  const detail = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && /alloc|array length|string length/i.test(detail)) {
    return { message: "There is not enough memory for this. Use fewer rows or columns." };
  }
  return { message: `Scalebook had an internal error: ${detail}` };
}

/** The message of work that was given up, which is no fault. */
export const STOPPED = "The work was stopped.";
