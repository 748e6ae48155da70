/** Storage can be forbidden or full. The answer is then `undefined`. */
export function withStorage<T>(
  area: "localStorage" | "sessionStorage",
  work: (storage: Storage) => T,
): T | undefined {
  try {
    return work(window[area]);
  } catch {
    return undefined;
  }
}
