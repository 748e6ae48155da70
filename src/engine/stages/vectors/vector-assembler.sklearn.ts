import { call, lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { vectorAssembler } from "./vector-assembler";

export const vectorAssemblerInSklearn = sklearnForm(vectorAssembler, (step) => {
  const { inputCols, handleInvalid } = step.run.params;
  const asSparse = step.staysSparse();
  const runs: string[][] = [];
  for (const name of inputCols) {
    const last = runs.at(-1);
    if (last && !step.isVector(name) && !step.isVector(last[0])) last.push(name);
    else runs.push([name]);
  }
  const parts = runs.map((names) => {
    if (handleInvalid !== "keep" || !step.isVector(names[0])) return step.matrix(names, asSparse);
    const filled = py`missing_as_nan(df[${names[0]}])`;
    if (step.facts(names[0]).sparse) return py`sparse_matrix(${filled}.map(to_sparse))`;
    return asSparse ? py`sparse.csr_array(np.stack(${filled}))` : py`np.stack(${filled})`;
  });
  if (!inputCols.some((name) => step.isVector(name)) && !asSparse) {
    const inputs = py`inputs`;
    return lines(
      py`inputs = ${inputCols}`,
      step.handleMissing(handleInvalid, inputs),
      step.store([step.output], py`df[inputs].astype(float).to_numpy()`),
    );
  }
  const stacked = call(asSparse ? "sparse.hstack" : "np.hstack", [parts]);
  return lines(
    step.handleMissing(handleInvalid, inputCols),
    step.store([step.output], parts.length === 1 ? parts[0] : stacked),
  );
});
