import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { groupColsOf } from "../core/within-groups";
import { denormalize, fittedFeatures, matchFeatures } from "./denormalize";

export const denormalizeInSklearn = sklearnForm(denormalize, (step) => {
  const { input, params, earlier } = step.run;
  const run = earlier.get(params.of)!;
  const features = matchFeatures(input, params, run);
  const { count } = fittedFeatures(run);
  const isAll = features.length === count && features.every((feature, at) => feature === at);
  const { part, isExported } = step.state.scalerOf(run);
  if (isExported) part.rememberedAs = `${run.stage.id} ${[...earlier.keys()].indexOf(params.of) + 1}`;
  if (groupColsOf(run.params).length > 0) {
    const fitted = isExported ? py`df.attrs[${part.rememberedAs!}]` : py`${part.estimator!}.fit(df)`;
    return step.function(
      lines(py`scaler = ${fitted}`, step.store(py`scaler.restore(df, ${step.inputs}, ${features})`)),
    );
  }
  const scaler = isExported
    ? py`df.attrs[${part.rememberedAs!}]${part.slots ? py`[-1]` : py``}`
    : py`${part.estimator!}.fit(np.ones((1, ${count})))`;
  const restored = isAll
    ? py`${part.undo!}(scaler, X)`
    : py`undo_some(${part.undo!}, scaler, X, ${features})`;
  const code = lines(
    py`scaler = ${scaler}`,
    py`X = ${step.matrix(step.inputs, isAll && part.takesSparse && step.staysSparse())}`,
    step.store(restored),
  );
  return step.function(code, { undoes: { part, features } });
});
