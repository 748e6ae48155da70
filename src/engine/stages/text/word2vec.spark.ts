import { sparkForm } from "../../export/spark/form";
import { addFittedModel, addSparkStage, noticeCarried } from "../../export/spark/spark-stage";
import { word2Vec } from "./word2vec";

/** Word vectors with more numbers than this would swamp the script. */
const MOST_CARRIED_NUMBERS = 100_000;
const CANNOT_REPEAT = "Spark's training cannot repeat the notebook's digit for digit";

export const word2VecInSpark = sparkForm(word2Vec, (cell) => {
  const stage = {
    className: "Word2Vec",
    passed: [
      "inputCol",
      "vectorSize",
      "windowSize",
      "minCount",
      "maxIter",
      "stepSize",
      "seed",
      "maxSentenceLength",
      "numPartitions",
    ],
  } as const;
  const vectors = cell.knownFitted?.vectors;
  const mostCarried = cell.isSnippet ? 0 : MOST_CARRIED_NUMBERS;
  if (vectors && (!cell.refits || vectors.length * vectors[0].length <= mostCarried)) {
    addFittedModel(cell, {
      ...stage,
      changes: { vectorSize: vectors[0].length },
      saved: ({ words }) => ({
        fields: { word: "string", vector: { array: "float" } },
        rows: words.map((word, at) => [word, vectors[at]]),
      }),
    });
    return noticeCarried(cell, CANNOT_REPEAT);
  }
  addSparkStage(cell, stage);
  cell.notice("warning", `${CANNOT_REPEAT}, so the word vectors will differ. The fitted model keeps them.`);
});
