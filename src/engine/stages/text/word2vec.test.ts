import { expect, test } from "vitest";
import { fitPipeline } from "../../pipeline/pipeline";
import { proposeRescue } from "../../pipeline/propose";
import { Cancelled, unwatchedTask } from "../../task";
import { cellsFrom, expectClose, fit, pictureOf } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { WORDS, on } from "../../testing/text";
import { huffmanTree } from "./skip-gram";
import { word2Vec } from "./word2vec";

const trained = async (seed) => (await fit(WORDS, on("Word2Vec", { minCount: 1, seed }))).last.fitted;

test("is offered with one pass for a large table, though the offer tries only its first rows", async () => {
  const table = tableOf({ text: Array(40_000).fill("a b") });
  const rescue = await proposeRescue(word2Vec, "s1", table, new Map(), unwatchedTask);
  expect(rescue!.fix.replaceWith!.params.maxIter).toBe(1);
});

test("is decided by its seed", async () => {
  expect(await trained(1)).toEqual(await trained(1));
  expect(await trained(1)).not.toEqual(await trained(2));
});

test("gives frequent words the shortest paths", () => {
  const { parents } = huffmanTree([45, 16, 13, 12, 9, 5]);
  const depth = (node) => (parents[node] < 0 ? 0 : 1 + depth(parents[node]));
  expect([0, 1, 2, 3, 4, 5].map(depth)).toEqual([1, 3, 3, 3, 4, 4]);
});

test("reports progress, and can be stopped", async () => {
  const checkpoint = async (fraction) => {
    if (fraction > 0.001 && fraction < 0.002) throw new Cancelled();
  };
  const cells = cellsFrom(on("Word2Vec", { minCount: 1, maxIter: 1_000_000 }));
  await expect(fitPipeline(WORDS, cells, { ...unwatchedTask, checkpoint })).rejects.toThrow("stopped");
});

test("ranks neighbours by cosine, and says when a word is unknown", async () => {
  const model = {
    words: ["the", "cat", "dog"],
    vectors: [
      [0, 1],
      [1, 0],
      [30, 40],
    ],
  };
  const { last } = await fit(WORDS, on("Word2Vec", {}, model));
  const { words, unknown } = await pictureOf(last, { word: "emu" });
  expect([unknown, ...words.map(({ word }) => word)]).toEqual(["emu", "dog", "the", "cat"]);
  expectClose(
    words.map(({ similarity }) => similarity),
    [1, 0.8, 0.6],
  );
});

test("maps a single word of one dimension", async () => {
  const { last } = await fit(tableOf({ w: [["a"]] }), on("Word2Vec", { minCount: 1, vectorSize: 1 }));
  const [{ x, y }] = (await pictureOf(last)).words;
  expect([x, y].every(Number.isFinite)).toBe(true);
});

test("refuses uneven pinned vectors and sizes that cannot be held", async () => {
  await expect(fit(WORDS, on("Word2Vec", {}, { words: ["a", "b"], vectors: [[1], [1, 2]] }))).rejects.toThrow(
    "one length",
  );
  await expect(fit(WORDS, on("Word2Vec", { minCount: 1, vectorSize: 1e8 }))).rejects.toThrow("too large");
});
