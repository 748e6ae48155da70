/** The factor that gives a cosine basis vector length 1. */
export const amplitude = (wave: number, size: number): number => Math.sqrt((wave === 0 ? 1 : 2) / size);

/** One period holds every angle that is needed, and its zeros are exact. */
export function cosineTable(size: number): Float64Array {
  return new Float64Array(4 * size).map((_, step) =>
    step % (2 * size) === size ? 0 : Math.cos((Math.PI * step) / (2 * size)),
  );
}
