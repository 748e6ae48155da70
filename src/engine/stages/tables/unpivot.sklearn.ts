import { call, lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { freeName } from "../../table/table";
import { unpivot } from "./unpivot";

export const unpivotInSklearn = sklearnForm(unpivot, (step) => {
  const { input, params } = step.run;
  const { inputCols, nameCol, valueCol } = params;
  // melt refuses the name of a column that it takes away.
  const valueName = freeName(input, valueCol);
  const naming = { var_name: nameCol, value_name: valueName, ignore_index: false };
  const code = lines(
    input.isTest && py`train = np.repeat(np.asarray(train[df.index]), ${inputCols.length})`,
    py`
      melted = ${inputCols}
      kept = df.columns.difference(melted, sort=False)
      df = ${call("df.reset_index(drop=True).melt", [py`kept`, py`melted`], naming)}
      df = df.sort_index(kind="stable", ignore_index=True)  # row by row, where melt goes column by column`,
    valueName !== valueCol && py`df = df.rename(columns=${new Map([[valueName, valueCol]])})`,
  );
  return step.rows(code, { reshapes: true });
});
