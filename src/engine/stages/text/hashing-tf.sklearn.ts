import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { hashingTF } from "./hashing-tf";
import { inputOf, storeCounts } from "./text.sklearn";

export const hashingTFInSklearn = sklearnForm(hashingTF, (step) => {
  const { numFeatures, binary } = step.run.params;
  const words = binary ? py`set(words)` : py`words`;
  return storeCounts(
    step,
    py`X = hashed([[(word, 1) for word in ${words}] for words in ${inputOf(step)}], ${numFeatures})`,
    binary && py`X = X.sign()`,
  );
});
