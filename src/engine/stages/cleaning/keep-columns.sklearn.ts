import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { present } from "./cleaning.sklearn";
import { keepColumns } from "./keep-columns";

export const keepColumnsInSklearn = sklearnForm(keepColumns, (step) => py`df = df[${present(step)}]`);
