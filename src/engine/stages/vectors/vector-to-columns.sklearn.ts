import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { quoted } from "../../wording";
import { vectorToColumns } from "./vector-to-columns";

export const vectorToColumnsInSklearn = sklearnForm(vectorToColumns, (step) => {
  const { params, added } = step.run;
  const names = added.map(({ name }) => name);
  const cells = py`missing_as_nan(df[${params.inputCol}])`;
  return lines(
    step.facts(params.inputCol).learnedSlots && step.carried(`the slots of ${quoted(params.inputCol)}`),
    py`
      X = np.stack(${step.facts(params.inputCol).sparse ? py`${cells}.map(to_dense)` : cells})
      df = df.join(pd.DataFrame(X, df.index, columns=${names}))`,
  );
});
