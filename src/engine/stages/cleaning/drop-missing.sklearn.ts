import { call, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { comparedNames } from "./cleaning.sklearn";
import { dropMissing } from "./drop-missing";

export const dropMissingInSklearn = sklearnForm(dropMissing, (step) =>
  step.rows(
    py`df = ${call("df.dropna", [], { subset: comparedNames(step), how: unless("any", step.run.params.how) })}`,
  ),
);
