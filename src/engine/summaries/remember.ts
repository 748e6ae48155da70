const MOST_KEPT = 24;
const digests = new WeakMap<object, Map<string, unknown>>();
const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A number that stands for an object in a key. */
export function identityOf(object: object | undefined): number {
  if (!object) return 0;
  if (!identities.has(object)) identities.set(object, ++lastIdentity);
  return identities.get(object)!;
}

/** Keeps the last few digests of an array or a column, for as long as it lives. */
export function remember<T>(owner: object, key: string, compute: () => T): T {
  const known = digests.get(owner) ?? new Map<string, unknown>();
  digests.set(owner, known);
  const digest = known.has(key) ? (known.get(key) as T) : compute();
  known.delete(key);
  known.set(key, digest);
  if (known.size > MOST_KEPT) known.delete(known.keys().next().value!);
  return digest;
}
