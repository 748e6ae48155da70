import { expect, test } from "vitest";
import { expectClose } from "../../testing/stages";
import { planeOf } from "./word2vec.picture";

test("the plane's axes are the directions of most and of second most variance", async () => {
  const place = await planeOf([
    [0, 0, 5],
    [0, 0, -5],
    [0, 0, 1],
    [0, 0, -1],
    [2, 0, 0],
    [-2, 0, 0],
  ]);
  expectClose(place([3, 0, 4]).map(Math.abs), [0.8, 0.6]);
});

test("words that do not vary all lie at the origin", async () => {
  expect((await planeOf([[1, 2]]))([1, 2])).toEqual([0, 0]);
});
