import { sklearnForm } from "../../export/sklearn/form";
import { vectorAssembler } from "./vector-assembler";

export const vectorAssemblerInSklearn = sklearnForm(vectorAssembler, (step) => {
  const { inputCols, handleInvalid } = step.run.params;
  step.note(step.output, { assembled: true });
  return [
    step.skipMissing(handleInvalid, inputCols),
    step.transformer({
      reads: "slots",
      refusesMissing: handleInvalid === "error",
      textbook: { takesSparse: true },
    }),
  ];
});
