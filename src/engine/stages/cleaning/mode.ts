/** Of equally common values, the smallest. */
export function modeOf(values: Float64Array): number {
  const sorted = values.toSorted();
  let [mode, longest, start] = [NaN, 0, 0];
  for (let at = 1; at <= sorted.length; at++) {
    if (sorted[at] === sorted[start]) continue;
    if (at - start > longest) [mode, longest] = [sorted[start], at - start];
    start = at;
  }
  return mode;
}
