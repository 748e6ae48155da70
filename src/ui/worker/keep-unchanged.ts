function isPlain(value: unknown): value is Record<string, unknown> {
  return (
    Array.isArray(value) ||
    (typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype)
  );
}

function areEqual(old: Float64Array, next: Float64Array): boolean {
  return old.length === next.length && old.every((value, at) => Object.is(value, next[at]));
}

/** `next`, with each part that equals its part of `old` replaced by that, so that what did not change is not drawn again. */
export function keepUnchanged<T>(old: unknown, next: T): T {
  if (old instanceof Float64Array && next instanceof Float64Array)
    return areEqual(old, next) ? (old as T) : next;
  if (!isPlain(old) || !isPlain(next) || Array.isArray(old) !== Array.isArray(next)) return next;
  const keys = Object.keys(next);
  let isSame = keys.length === Object.keys(old).length;
  const parts: Record<string, unknown> = next;
  for (const key of keys) {
    // `next` has just come from the worker and is nobody else's, so it can be changed in place.
    parts[key] = keepUnchanged(old[key], parts[key]);
    isSame &&= Object.hasOwn(old, key) && Object.is(parts[key], old[key]);
  }
  return isSame ? (old as T) : next;
}
