import { numberRows, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent, PINNED } from "../../export/sklearn/step";
import { eachRow } from "./text.sklearn";
import { word2Vec } from "./word2vec";

export const word2VecInSklearn = sklearnForm(word2Vec, (step) => {
  const { fitted, pinned } = step.run;
  if (!pinned) throw new NoEquivalent("scikit-learn cannot train word vectors (pin the stage to carry them)");
  return step.function(py`
    ${PINNED}
    position = {word: at for at, word in enumerate(${step.constant("words", fitted.words)})}
    vectors = ${step.constant("vectors", numberRows(fitted.vectors))}.astype(np.float32).astype(float)
    # As in Spark, unknown words add nothing, but count in the average.
    ${eachRow(step, py`words`, py`vectors[[position[word] for word in words if word in position]].sum(axis=0) / max(len(words), 1)`)}`);
});
