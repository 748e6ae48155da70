import { UserError } from "./problems";

export const MISSING_PART =
  "A part of Scalebook could not be loaded: it has been updated, or there is no connection. Reload the page to continue.";

/** Code that loads on first use did not arrive. It says nothing about the user's file or settings. */
export class MissingPart extends UserError {
  constructor(cause: unknown) {
    super(MISSING_PART);
    this.cause = cause;
  }
}

/** The build sends every failed `import()` of the page and the worker to the global of this name. */
export const MISSING_PART_HANDLER = "scalebookMissingPart";

/** From now on a failed `import()` in this thread calls `notify`, and rejects with a `MissingPart`. */
export function watchForMissingParts(notify: () => void): void {
  Object.assign(globalThis, {
    [MISSING_PART_HANDLER](cause: unknown): never {
      // A failed fetch is always a TypeError. Any other error comes from code that did arrive.
      if (!(cause instanceof TypeError)) throw cause;
      notify();
      throw new MissingPart(cause);
    },
  });
}
