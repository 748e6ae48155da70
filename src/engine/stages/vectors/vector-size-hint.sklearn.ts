import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { vectorSizeHint } from "./vector-size-hint";

export const vectorSizeHintInSklearn = sklearnForm(vectorSizeHint, (step) => {
  const { inputCol, size, handleInvalid } = step.run.params;
  const sizes = py`df[${inputCol}].map(vector_size, na_action="ignore")`;
  if (handleInvalid === "optimistic") return [];
  if (handleInvalid === "skip") return step.rows(py`df = df[${sizes} == ${size}]`, { isSkip: true });
  return step.function(
    py`${step.refuse(py`${sizes} != ${size}`, "a vector is missing or of another size") || py``}`,
    { textbook: { code: py`` } },
  );
});
