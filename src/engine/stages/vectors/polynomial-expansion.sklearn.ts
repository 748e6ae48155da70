import type { PythonCode } from "../../export/python/literals";
import { call } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { NoEquivalent } from "../../export/sklearn/step";
import { getColumn } from "../../table/table";
import { polynomialExpansion } from "./polynomial-expansion";
import { vectorOf } from "./vectors.sklearn";

/** The order of the products comes from a dense table of exponents. */
const MOST_EXPONENTS = 50_000_000;

export const polynomialExpansionInSklearn = sklearnForm(polynomialExpansion, (step) => {
  const { params, output } = step.run;
  if (vectorOf(step).size * getColumn(output, step.output, "vector").size > MOST_EXPONENTS)
    throw new NoEquivalent("it makes too many products to put in Spark's order");
  const { storage } = vectorOf(step);
  const isFinite = storage.values.every(Number.isFinite);
  if (!isFinite && storage.layout === "sparse")
    throw new NoEquivalent("its sparse vector holds missing or infinite values");
  const made = (name: string): PythonCode => call(name, [], { degree: params.degree, include_bias: false });
  return step.transformer({
    estimator: made("SparkPolynomialFeatures"),
    textbook: { estimator: made("PolynomialFeatures"), takesSparse: true, changesOrder: true },
  });
});
