import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { present } from "./columns.sklearn";
import { dropColumns } from "./drop-columns";

export const dropColumnsInSklearn = sklearnForm(dropColumns, (step) =>
  step.function(py`df = df.drop(columns=${present(step)}, errors="ignore")`, { renames: new Map() }),
);
