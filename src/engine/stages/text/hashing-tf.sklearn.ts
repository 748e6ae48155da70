import { call, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { functionTransformer } from "../../export/sklearn/step";
import { hashingTF } from "./hashing-tf";

export const hashingTFInSklearn = sklearnForm(hashingTF, (step) => {
  const { numFeatures } = step.run.params;
  const binary = unless(false, step.run.params.binary);
  return step.transformer({
    estimator: functionTransformer(py`hash_tokens`, { size: numFeatures, binary }, false),
    reads: "series",
    givesSparse: true,
    textbook: {
      estimator: call("HashingVectorizer", [], {
        analyzer: py`list`,
        n_features: numFeatures,
        binary,
        norm: null,
        alternate_sign: false,
      }),
      differs: "HashingVectorizer uses another seed, so words go to other slots.",
      givesSparse: true,
      changesOrder: true,
    },
  });
});
