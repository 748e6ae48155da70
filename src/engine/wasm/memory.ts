/** The routines keep their own tables below this address. */
export const FIRST_FREE = 2 ** 13;
/** They read and write whole vectors, so any bytes that they work on need this much room after their end. */
export const OVERRUN_BYTES = 96;

/** Hands out the addresses of regions that lie one after another. */
export class Regions {
  end = FIRST_FREE;

  add(byteCount: number): number {
    const start = this.end;
    this.end += 16 * Math.ceil(byteCount / 16);
    return start;
  }
}
