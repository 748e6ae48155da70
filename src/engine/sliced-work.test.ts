import { expect, test } from "vitest";
import { SlicedWork } from "./sliced-work";
import { Cancelled, unwatchedTask } from "./task";

test("work waits between slices, outlives a cancelled host, and then finishes", async () => {
  let steps = 0;
  const work = new SlicedWork(async (task) => {
    for (; steps < 5; steps++) await task.checkpoint(0);
  });
  await work.advance(unwatchedTask, 0);
  await work.advance(unwatchedTask, 0);
  await new Promise((resolve) => setTimeout(resolve));
  expect(steps).toBe(1);
  await work.advance({ ...unwatchedTask, checkpoint: () => Promise.reject(new Cancelled()) }, 60_000);
  expect(steps).toBe(2);
  await work.advance(unwatchedTask, 60_000);
  expect(steps).toBe(5);
});

test("every call after a failure reports it", async () => {
  const work = new SlicedWork(() => Promise.reject(new Error("no rows")));
  await expect(work.advance(unwatchedTask, 0)).rejects.toThrow("no rows");
  await expect(work.advance(unwatchedTask, 0)).rejects.toThrow("no rows");
});
