import { describe, expect, test } from "vitest";
import { fitPipeline } from "../../pipeline/pipeline";
import { proposeRescue } from "../../pipeline/propose";
import { explainValue } from "../../summaries/explanation";
import { Cancelled, unwatchedTask } from "../../task";
import { cellsFrom, expectClose, fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { murmur3 } from "./hashing";
import { idf } from "./idf";
import { huffmanTree } from "./skip-gram";
import { tokenizer } from "./tokenizer";
import { word2Vec } from "./word2vec";

const WORDS = tableOf({
  w: [
    ["the", "cat", "the"],
    ["the", "dog"],
    ["the", "cat", "sat"],
  ],
});
const on = (stage, params = {}, fitted?) => ({
  stage,
  params: { inputCol: "w", outputCol: "out", ...params },
  fitted,
});
const pictureOf = (run, choices = {}) => run.stage.picture(run, choices, unwatchedTask);

test("murmur3 gives the published values", () => {
  expect(murmur3("", 1) >>> 0).toBe(0x514e28b7);
  expect(murmur3("Hello, world!", 0x9747b28c) >>> 0).toBe(0x24884cba);
});

describe("tokenizers", () => {
  test("suggest the column with sentences", () => {
    const table = tableOf({ id: ["a-very-long-identifier"], body: ["two words"], kind: ["x"] });
    expect(tokenizer.suggest(table, new Map())).toEqual({ inputCol: "body", outputCol: "words" });
  });

  test("give repeated texts the same tokens across batches", async () => {
    const long = "x".repeat(250_000);
    const { output } = await fit(tableOf({ w: ["a b", long, "c", "a b"] }), on("Tokenizer"));
    expect(cellsOf(output, "out")).toEqual([["a", "b"], [long], ["c"], ["a", "b"]]);
  });

  test("name the row with no text", async () => {
    await expect(fit(tableOf({ w: ["a", null] }), on("Tokenizer"))).rejects.toThrow("no “w” (row 2)");
  });

  test.each([
    ["(a", "a ( is never closed"],
    ["+", "write \\+ for the character itself"],
    ["\\p{InGreek}", "uses the class \\p{InGreek}"],
    ["(?<=a*)b", "a look-behind of unlimited length"],
    ["(".repeat(5000), "nested over 100 deep"],
  ])("say what is wrong with pattern %#", async (pattern, message) => {
    await expect(fit(tableOf({ w: ["a"] }), on("RegexTokenizer", { pattern }))).rejects.toThrow(message);
  });

  test("warn only where Java could halve an emoji", async () => {
    const table = tableOf({ w: ["ab", "a😀"] });
    expect((await fit(table, on("RegexTokenizer", { pattern: "" }))).last.notices[0].message).toContain(
      "row 2",
    );
    expect((await fit(table, on("RegexTokenizer"))).last.notices).toEqual([]);
  });
});

test("the picture of StopWordsRemover marks what went", async () => {
  const picture = await pictureOf((await fit(WORDS, on("StopWordsRemover"))).last);
  expect(picture.rows[0].chips.map((chip) => chip.isRemoved)).toEqual([true, false, true]);
  expect(picture.commonest[0]).toEqual({ label: "the", count: 4, isRemoved: true });
  expect(picture).toMatchObject({ totalBefore: 8, total: 4, distinct: 3 });
});

test("NGram refuses a huge output before making it", async () => {
  const table = tableOf({ w: [Array(30_000).fill("a")] });
  await expect(fit(table, on("NGram", { n: 15_000 }))).rejects.toThrow("too large");
});

describe("counts and weights", () => {
  test("the vocabulary comes from training rows alone", async () => {
    const { last } = await fit(
      { ...WORDS, isTest: Uint8Array.of(0, 1, 0) },
      on("CountVectorizer", { minDF: 0 }),
    );
    expect(last.fitted.vocabulary).toEqual(["the", "cat", "sat"]);
  });

  test("pinned values are checked", async () => {
    await expect(fit(WORDS, on("CountVectorizer", {}, { vocabulary: ["a", "a"] }))).rejects.toThrow(
      "“a” twice",
    );
    await expect(fit(tableOf({ w: [[1, 2]] }), on("IDF", {}, { idf: [1] }))).rejects.toThrow("1 value for 2");
  });

  test("IDF shows and explains counts against weights", async () => {
    const { last } = await fit(
      WORDS,
      on("CountVectorizer", { outputCol: "tf" }),
      on("IDF", { inputCol: "tf" }),
    );
    const { terms, panels, documents } = await pictureOf(last);
    expect(terms.map((term) => term.label)).toEqual(["the", "cat", "dog", "sat"]);
    expect(documents[1].text).toBe("the dog");
    expect(panels[0].values[0]).toEqual([2, 1, 1]);
    expectClose(panels[1].values.slice(0, 2), [
      [0, 0, 0],
      [Math.log(4 / 3), 0, Math.log(4 / 3)],
    ]);
    expect(explainValue(last, { column: "out", row: 0, slot: 1 })!.working).toBe("1 × ln((3 + 1) ÷ (2 + 1))");
  });

  test("collisions are named, and still marked after IDF", async () => {
    const { runs } = await fit(
      WORDS,
      on("HashingTF", { numFeatures: 1, outputCol: "tf" }),
      on("IDF", { inputCol: "tf" }),
    );
    expect(explainValue(runs[0], { column: "tf", row: 0 })!.working).toBe("2 × “the” + 1 × “cat”");
    expect(await pictureOf(runs[1])).toMatchObject({
      terms: [{ label: "the + cat + dog + 1 more", collides: true }],
      hashing: { terms: 4, sharing: 4 },
    });
  });

  test("the widest hashed vector stays sparse, and IDF refuses it", async () => {
    const hashing = on("HashingTF", { numFeatures: 2 ** 31 - 1, outputCol: "tf" });
    expect((await pictureOf((await fit(WORDS, hashing)).last)).terms).toHaveLength(4);
    await expect(fit(WORDS, hashing, on("IDF", { inputCol: "tf" }))).rejects.toThrow("Hash into fewer slots");
  });

  test("IDF on plain text with a gap offers the stages that it needs", async () => {
    const rescue = await proposeRescue(
      idf,
      "s1",
      tableOf({ text: ["a b", null, "c"] }),
      new Map(),
      unwatchedTask,
    );
    expect(rescue!.needs).toBe("Tokenizer and CountVectorizer");
  });
});

describe("Word2Vec", () => {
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
    await expect(
      fit(WORDS, on("Word2Vec", {}, { words: ["a", "b"], vectors: [[1], [1, 2]] })),
    ).rejects.toThrow("one length");
    await expect(fit(WORDS, on("Word2Vec", { minCount: 1, vectorSize: 1e8 }))).rejects.toThrow("too large");
  });
});
