import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { idf } from "./idf";

export const idfInSpark = sparkForm(idf, (cell) =>
  addEstimator(cell, {
    className: "IDF",
    passed: ["inputCol", "minDocFreq"],
    saved: (fitted) =>
      oneRow({
        idf: ["vector", fitted.idf],
        docFreq: [{ array: "long" }, fitted.docFreq ?? fitted.idf.map(() => 0)],
        numDocs: ["long", fitted.numDocs ?? 0],
      }),
  }),
);
