import type { Stage } from "../../stages/core/stage";
import { CATEGORY_EXPORTERS } from "./families/categories";
import { CLEANING_EXPORTERS } from "./families/cleaning";
import { addDeclared } from "./families/declared";
import { exportDenormalize } from "./families/denormalize";
import { RESHAPING_EXPORTERS } from "./families/reshaping";
import { SAVED_DATA } from "./families/saved-data";
import { SCALING_EXPORTERS } from "./families/scaling";
import { TEXT_EXPORTERS } from "./families/text";
import { VECTOR_EXPORTERS } from "./families/vectors";
import type { Exporter } from "./lowering";

const PARTICULAR: Record<string, Exporter> = {
  ...SCALING_EXPORTERS,
  Denormalize: exportDenormalize,
  ...RESHAPING_EXPORTERS,
  ...CLEANING_EXPORTERS,
  ...CATEGORY_EXPORTERS,
  ...VECTOR_EXPORTERS,
  ...TEXT_EXPORTERS,
};

/** A stage of Spark's needs no exporter of its own, only the layout of what it learns. */
export function exporterOf({ id, reference, fitted }: Stage): Exporter | undefined {
  if (Object.hasOwn(PARTICULAR, id)) return PARTICULAR[id];
  return reference === "Spark" && (!fitted || Object.hasOwn(SAVED_DATA, id)) ? addDeclared : undefined;
}
