import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { inputOf } from "./text.sklearn";
import { tokenizer } from "./tokenizer";

export const tokenizerInSklearn = sklearnForm(
  tokenizer,
  (step) => py`
      space = re.compile(r"\s", re.ASCII)
      df[${step.output}] = [java_split(space, text.lower()) for text in ${inputOf(step)}]`,
);
