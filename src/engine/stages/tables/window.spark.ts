import { sparkForm } from "../../export/spark/form";
import { addLookingBack } from "../core/row-order.spark";
import { windowStage } from "./window";

export const windowInSpark = sparkForm(windowStage, (cell) => {
  const { inputCol, function: name, size } = cell.params;
  const value = cell.value(inputCol);
  const look = (window: string): string => {
    const lag = `lag(${value}, ${size}) OVER (${window})`;
    if (name === "lag" || name === "difference") return name === "lag" ? lag : `${value} - ${lag}`;
    return `${name}(${value}) OVER (${window} ROWS ${size - 1} PRECEDING)`;
  };
  addLookingBack(cell, cell.params, [{ output: cell.outputs[0], look }]);
});
