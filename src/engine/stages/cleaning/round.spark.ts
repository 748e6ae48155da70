import { addCurves } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { round } from "./round";

export const roundInSpark = sparkForm(round, (cell) =>
  addCurves(cell, (x) => `round(${x}, ${cell.params.scale})`),
);
