import { expect } from "vitest";
import { applyPipeline, fitPipeline } from "../pipeline/pipeline";
import type { Table } from "../table/table";
import { unwatchedTask } from "../task";

/** Stage cells with the ids s1, s2… from `{ stage, params, fitted? }`. */
export function cellsFrom(...drafts) {
  return drafts.map((draft, at) => ({ kind: "stage" as const, id: `s${at + 1}`, ...draft }));
}

export async function fit(table: Table, ...drafts) {
  const fitted = await fitPipeline(table, cellsFrom(...drafts), unwatchedTask);
  return {
    ...fitted,
    last: fitted.runs.at(-1)!,
    apply: async (other: Table) => (await applyPipeline(fitted, other, unwatchedTask)).output,
  };
}

export function pictureOf(run, choices = {}) {
  return run.stage.picture(run, choices, unwatchedTask);
}

/** The picture of the last stage of what `fit` gave. */
export function lastPicture({ last }) {
  return pictureOf(last);
}

/** Numbers, or nested lists of them, equal within a relative tolerance (absolute below 1). */
export function expectClose(actual, expected, tolerance = 1e-12) {
  const snap = (got, want) => {
    if (Array.isArray(got) && Array.isArray(want)) return got.map((item, at) => snap(item, want[at]));
    const isClose =
      Number.isFinite(got) &&
      Number.isFinite(want) &&
      Math.abs(got - want) <= tolerance * Math.max(1, Math.abs(want));
    return isClose ? want : got;
  };
  expect(snap(actual, expected)).toEqual(expected);
}
