import { float, type PythonValue } from "../../export/python/literals";
import { call, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent } from "../../export/sklearn/step";
import { countVectorizer } from "./count-vectorizer";

const DEFAULT_SIZE = 2 ** 18;

export const countVectorizerInSklearn = sklearnForm(countVectorizer, (step) => {
  const { params, fitted, pinned } = step.run;
  const { vocabSize, minDF, maxDF, minTF, binary } = params;
  if (fitted.vocabulary.length === 0) throw new NoEquivalent("its vocabulary is empty");
  if (!pinned) step.note(step.output, { learnedSlots: true });
  // To scikit-learn an int is a number of rows, and a float a share of them.
  const mostRows = (most: number): PythonValue =>
    most < 1 ? float(most) : Math.min(Math.floor(most), Number.MAX_SAFE_INTEGER);
  const learning = {
    max_features: unless(DEFAULT_SIZE, vocabSize),
    min_df: minDF > 0 && minDF < 1 ? minDF : unless(1, Math.max(1, Math.ceil(minDF))),
    max_df: maxDF === undefined ? undefined : mostRows(maxDF),
  };
  const settings = {
    ...(pinned ? { vocabulary: step.constant("vocabulary", fitted.vocabulary) } : learning),
    binary: unless(false, binary),
  };
  const isCut = !pinned && fitted.vocabulary.length === vocabSize;
  const textbook = {
    estimator: call("CountVectorizer", [], { analyzer: py`list`, ...settings }),
    differs: isCut
      ? "CountVectorizer may keep other words among those that are equally frequent."
      : undefined,
    givesSparse: true,
    changesOrder: !pinned,
  };
  return step.transformer({
    estimator: call("FrequencyCountVectorizer", [], { ...settings, min_tf: unless(1, minTF) }),
    reads: "series",
    givesSparse: true,
    textbook: minTF === 1 || minTF === 0 ? textbook : undefined,
  });
});
