import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { present } from "./columns.sklearn";
import { keepColumns } from "./keep-columns";

export const keepColumnsInSklearn = sklearnForm(keepColumns, (step) =>
  step.function(py`df = df.filter(${present(step)})`, { renames: new Map() }),
);
