import { sparkForm } from "../../export/spark/form";
import { vectorSizeHint } from "./vector-size-hint";

export const vectorSizeHintInSpark = sparkForm(vectorSizeHint, (cell) => {
  const { inputCol, size, handleInvalid } = cell.params;
  cell.add({
    className: "VectorSizeHint",
    params: { inputCol: cell.names.plain(inputCol), size, handleInvalid },
  });
});
