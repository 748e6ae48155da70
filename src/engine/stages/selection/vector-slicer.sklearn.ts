import { sklearnForm } from "../../export/sklearn/form";
import { getColumn } from "../../table/table";
import { keepSlots } from "./selection.sklearn";
import { chosenSlots, vectorSlicer } from "./vector-slicer";

export const vectorSlicerInSklearn = sklearnForm(vectorSlicer, (step) => {
  const { params } = step.run;
  const caveat =
    params.names.length > 0 &&
    step.facts(params.inputCol).learnedSlots &&
    step.carried("the positions of the named slots");
  return keepSlots(step, chosenSlots(getColumn(step.run.input, params.inputCol, "vector"), params), caveat);
});
