import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { kNeighborsClassifier } from "./k-neighbors-classifier";
import { kNeighborsRegressor } from "./k-neighbors-regressor";

function refuse(cell: Lowering): void {
  cell.obstacle =
    "Spark has no nearest-neighbour model. Export to scikit-learn, or switch this stage off to export the rest.";
}

export const kNeighborsClassifierInSpark = sparkForm(kNeighborsClassifier, refuse);
export const kNeighborsRegressorInSpark = sparkForm(kNeighborsRegressor, refuse);
