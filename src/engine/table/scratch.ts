let kept: WeakRef<ArrayBuffer> | undefined;

/**
 * Working memory for one pass, with whatever the last pass left in it. An array for each column would pile
 * up until the next garbage collection. It is good only until the next call, so never keep it over an `await`.
 */
export function scratchBuffer(byteLength: number): ArrayBuffer {
  const buffer = kept?.deref();
  if (buffer && buffer.byteLength >= byteLength) return buffer;
  const larger = new ArrayBuffer(byteLength);
  kept = new WeakRef(larger);
  return larger;
}
