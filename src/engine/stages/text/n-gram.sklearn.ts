import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { nGram } from "./n-gram";
import { eachRow } from "./text.sklearn";

export const nGramInSklearn = sklearnForm(nGram, (step) =>
  step.function(
    eachRow(
      step,
      py`words`,
      py`[" ".join(words[at : at + ${step.run.params.n}]) for at in range(len(words) - ${step.run.params.n - 1})]`,
    ),
  ),
);
