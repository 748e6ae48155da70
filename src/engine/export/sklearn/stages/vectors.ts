import type { SingleForm } from "../../../stages/core/column-forms";
import { trainingTable } from "../../../pipeline/training";
import { categoriesOf } from "../../../stages/vectors/factors";
import { axesFoundFor } from "../../../stages/vectors/principal-axes";
import { chosenSlots } from "../../../stages/selection/vector-slicer";
import type { VectorColumn } from "../../../table/column";
import { getColumn } from "../../../table/table";
import { quoted } from "../../../wording";
import type { PythonCode } from "../../python/literals";
import { call, type Line, lines, numberRows, numbers, py } from "../../python/template";
import { type Family, NoEquivalent, type Step } from "../step";
import { categoryCount } from "./categories";
import { applied, PINNED, X } from "./feature-wise";

type VectorStep<P = unknown, F = unknown> = Step<SingleForm & P, F>;

const vectorOf = ({ run }: VectorStep): VectorColumn => getColumn(run.input, run.params.inputCol, "vector");

function vectorAssembler(step: Step<{ inputCols: string[]; handleInvalid: string }>): PythonCode {
  const { inputCols, handleInvalid } = step.run.params;
  const asSparse = step.staysSparse();
  const runs: string[][] = [];
  for (const name of inputCols) {
    const last = runs.at(-1);
    if (last && !step.isVector(name) && !step.isVector(last[0])) last.push(name);
    else runs.push([name]);
  }
  const parts = runs.map((names) => {
    if (handleInvalid !== "keep" || !step.isVector(names[0])) return step.matrix(names, asSparse);
    const filled = py`missing_as_nan(df[${names[0]}])`;
    if (step.facts(names[0]).sparse) return py`sparse_matrix(${filled}.map(to_sparse))`;
    return asSparse ? py`sparse.csr_array(np.stack(${filled}))` : py`np.stack(${filled})`;
  });
  if (!inputCols.some((name) => step.isVector(name)) && !asSparse) {
    const inputs = py`inputs`;
    return lines(
      py`inputs = ${inputCols}`,
      step.handleMissing(handleInvalid, inputs),
      step.store([step.output], py`df[inputs].astype(float).to_numpy()`),
    );
  }
  const stacked = call(asSparse ? "sparse.hstack" : "np.hstack", [parts]);
  return lines(
    step.handleMissing(handleInvalid, inputCols),
    step.store([step.output], parts.length === 1 ? parts[0] : stacked),
  );
}

function vectorToColumns(step: VectorStep): PythonCode {
  const { params, added } = step.run;
  const names = added.map(({ name }) => name);
  const cells = py`missing_as_nan(df[${params.inputCol}])`;
  return lines(
    step.facts(params.inputCol).learnedSlots && step.carried(`the slots of ${quoted(params.inputCol)}`),
    py`
      X = np.stack(${step.facts(params.inputCol).sparse ? py`${cells}.map(to_dense)` : cells})
      df = df.join(pd.DataFrame(X, df.index, columns=${names}))`,
  );
}

function vectorSlicer(step: VectorStep<{ indices: number[]; names: string[] }>): PythonCode {
  const { params } = step.run;
  const caveat =
    params.names.length > 0 &&
    step.facts(params.inputCol).learnedSlots &&
    step.carried("the positions of the named slots");
  return step.mapVector(params.inputCol, caveat, py`X[:, ${chosenSlots(vectorOf(step), params)}]`);
}

/** Axes whose shares of the variance are closer than this are a toss-up between two solvers. */
const LEAST_GAP = 1e-10;

function hasTiedAxes({ run: { input, read, params } }: VectorStep<{ k: number }>): boolean {
  const training = trainingTable(input, read);
  const shares =
    axesFoundFor(getColumn(training, params.inputCol, "vector"))?.map(({ share }) => share) ?? [];
  return (
    params.k >= training.rowCount ||
    shares.slice(1, params.k + 1).some((share, at) => shares[at] - share < LEAST_GAP)
  );
}

function pca(step: VectorStep<{ k: number }, { pc: number[][] }>): PythonCode {
  const { params, fitted, pinned } = step.run;
  const isTied = !pinned && hasTiedAxes(step);
  const why = isTied
    ? step.state.caveats.inform(
        "Some of PCA's components have equal variance or none, so scikit-learn could pick other directions. The script carries the notebook's, and does not fit them again.",
      )
    : PINNED;
  const fit =
    pinned || isTied
      ? lines(why, py`axes = ${numberRows(fitted.pc)}`)
      : py`
        axes = PCA(${params.k}, svd_solver="full").fit(${step.training(X)}).components_.T
        # Signs are arbitrary. Scalebook makes the first of the largest loadings positive.
        leading = (abs(axes) >= abs(axes).max(axis=0) * (1 - 1e-9)).argmax(axis=0)
        axes = axes * np.sign(axes[leading, range(${params.k})])
        # Not transform(): it centres the rows first, and Spark does not.`;
  return step.mapVector(params.inputCol, fit, py`X @ axes`, false);
}

/** The order of the products comes from a dense table of exponents. */
const MOST_EXPONENTS = 50_000_000;

function polynomialExpansion(step: VectorStep<{ degree: number }>): PythonCode {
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
}

/** A column as a matrix, in which each category index is spread over one slot for each category. */
function factor(step: Step<unknown>, name: string): [matrix: PythonCode, caveat?: Line] {
  const column = getColumn(step.run.input, name, "number", "vector");
  const matrix = step.matrix([name], step.facts(name).sparse);
  if (column.type !== "vector") {
    const [count, caveat] = categoriesOf(column, 0) ? categoryCount(step, name) : [];
    return count ? [py`one_hot(df[${name}], ${count})`, caveat] : [matrix];
  }
  const counts = new Map<number, number>();
  for (let slot = 0; slot < column.size; slot++)
    if (categoriesOf(column, slot)) counts.set(slot, categoriesOf(column, slot)!.count);
  if (counts.size === 0) return [matrix];
  return [py`spread_categories(${matrix}, ${counts})`, step.carried(`the categories inside ${quoted(name)}`)];
}

function interaction(step: Step<{ inputCols: string[] }>): PythonCode {
  const { inputCols } = step.run.params;
  const factors = inputCols.map((name) => factor(step, name));
  if (inputCols.some((name) => step.facts(name).categories)) step.note(step.output, { learnedSlots: true });
  return lines(
    step.handleMissing("error", inputCols),
    ...factors.map(([, caveat]) => caveat),
    py`X = ${call(
      "row_products",
      factors.map(([matrix]) => matrix),
    )}`,
    step.store([step.output], step.staysSparse() ? X : py`X.toarray()`),
  );
}

export const vectors: Family = {
  stages: {
    VectorAssembler: vectorAssembler,
    VectorToColumns: vectorToColumns,
    VectorSlicer: vectorSlicer,
    PCA: pca,
    PolynomialExpansion: polynomialExpansion,
    Interaction: interaction,
    ElementwiseProduct: (step: VectorStep<{ scalingVec: number[] }>) =>
      step.mapVector(
        step.run.params.inputCol,
        py`weights = ${numbers(step.run.params.scalingVec)}`,
        applied((x, of) => py`${x} * ${of(py`weights`)}`, step.staysSparse()),
      ),
    DCT: (step: VectorStep<{ inverse: boolean }>) =>
      step.mapVector(
        step.run.params.inputCol,
        undefined,
        call(step.run.params.inverse ? "fft.idct" : "fft.dct", [X], { norm: "ortho" }),
      ),
  },
  helpers: [
    py`
      def missing_as_nan(column):
          """Puts a vector of NaN where a whole vector is missing."""
          blank = np.full(len(to_dense(column.dropna().iloc[0])), np.nan)
          return column.map(lambda cell: cell if isinstance(cell, (dict, np.ndarray)) else blank)`,
    py`
      def one_hot(indices, count):
          rows = np.arange(len(indices))
          return sparse.csr_array((np.ones(len(rows)), (rows, np.array(indices, int))), (len(rows), count))`,
    py`
      def spread_categories(X, counts):
          """One-hot encodes the slots in counts."""
          X = sparse.csc_array(X)
          parts = [X[:, [slot]] for slot in range(X.shape[1])]
          for slot, count in counts.items():
              parts[slot] = one_hot(parts[slot].toarray().ravel(), count)
          return sparse.hstack(parts)`,
    py`
      def row_products(first, *others):
          """Within each row, every product of one value from each matrix. The last varies fastest."""
          A = sparse.coo_array(first)
          for B in map(sparse.csr_array, others):
              pairs = B[A.row].tocoo()
              places = A.row[pairs.row], A.col[pairs.row] * B.shape[1] + pairs.col
              A = sparse.coo_array((A.data[pairs.row] * pairs.data, places), (A.shape[0], A.shape[1] * B.shape[1]))
          return A`,
  ],
};
