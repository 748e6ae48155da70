import { lines, py } from "../../export/python/template";
import { X } from "../../export/sklearn/feature-wise";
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
  const fit = py`
    expansion = PolynomialFeatures(${params.degree}, include_bias=False).fit(${isFinite ? X : py`np.zeros_like(X)`})
    order = np.lexsort(expansion.powers_.T)  # Spark's order: x, x², y, xy, y²`;
  if (isFinite) return step.mapVector(params.inputCol, fit, py`expansion.transform(X)[:, order]`);
  const byHand = py`
    # Not transform(): it refuses gaps and infinities. Spark starts at the last slot and stops at a 0.
    products = np.ones((len(X), len(order)))
    for x, exponents in zip(X.T[::-1], expansion.powers_[order].T[::-1]):
        products = np.where(products == 0, 0, products * x[:, None] ** exponents)`;
  return step.mapVector(params.inputCol, lines(fit, byHand), py`products`);
});
