import { sklearnForm } from "../../export/sklearn/form";
import { quoted } from "../../wording";
import { vectorToColumns } from "./vector-to-columns";

export const vectorToColumnsInSklearn = sklearnForm(vectorToColumns, (step) => {
  const { inputCol } = step.run.params;
  return step.transformer({
    comment: step.facts(inputCol).learnedSlots && step.carried(`the slots of ${quoted(inputCol)}`),
    textbook: {},
  });
});
