import { float } from "../../export/python/literals";
import { call, lines, py, unless } from "../../export/python/template";
import { PINNED } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent } from "../../export/sklearn/step";
import { countVectorizer } from "./count-vectorizer";
import { inputOf, storeCounts } from "./text.sklearn";

export const countVectorizerInSklearn = sklearnForm(countVectorizer, (step) => {
  const {
    params: { vocabSize, minDF, maxDF, minTF, binary },
    fitted,
    pinned,
  } = step.run;
  if (fitted.vocabulary.length === 0) throw new NoEquivalent("its vocabulary is empty");
  if (!pinned) step.note(step.output, { learnedSlots: true });
  // To scikit-learn an int is a number of rows, and a float a share of them.
  const counter = call("CountVectorizer", [], {
    analyzer: py`list`,
    min_df: minDF > 0 && minDF < 1 ? minDF : unless(1, Math.max(1, Math.ceil(minDF))),
    max_df:
      maxDF === undefined
        ? undefined
        : maxDF < 1
          ? float(maxDF)
          : Math.min(Math.floor(maxDF), Number.MAX_SAFE_INTEGER),
  });
  const fit = py`
    counter = ${counter}
    counts = counter.fit_transform(${step.training(inputOf(step))})
    total = dict(zip(counter.get_feature_names_out(), np.ravel(counts.sum(axis=0))))
    # Spark puts the most frequent word first, where scikit-learn goes from A to Z.
    vocabulary = sorted(total, key=lambda word: (-total[word], word.encode("utf-16-be")))[:${vocabSize}]`;
  const least =
    minTF >= 1
      ? py`${minTF}`
      : py`${minTF} * np.repeat(${inputOf(step)}.map(len).to_numpy(), np.diff(X.indptr))`;
  return storeCounts(
    step,
    pinned ? lines(PINNED, py`vocabulary = ${fitted.vocabulary}`) : fit,
    py`X = CountVectorizer(analyzer=list, vocabulary=vocabulary).transform(${inputOf(step)})`,
    minTF !== 1 && minTF !== 0 && py`X.data[X.data < ${least}] = 0`,
    binary && py`X = X.sign()`,
  );
});
