import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { countVectorizer } from "./count-vectorizer";

export const countVectorizerInSpark = sparkForm(countVectorizer, (cell) => {
  cell.choosesSlots = true;
  addEstimator(cell, {
    className: "CountVectorizer",
    passed: ["inputCol", "vocabSize", "minDF", "maxDF", "minTF", "binary"],
    saved: ({ vocabulary }) => oneRow({ vocabulary: [{ array: "string" }, vocabulary] }),
  });
  if (cell.refits)
    cell.notice(
      "info",
      "Spark 3.5 may put equally common words in another order. Pin the vocabulary to prevent that.",
    );
});
