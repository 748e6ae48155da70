import { describe, expect, test } from "vitest";
import { JavaRandom } from "../stages/core/java-random";
import { Cancelled, unwatchedTask as task } from "../task";
import { expectClose } from "../testing/stages";
import { sparse, tableOf } from "../testing/tables";
import { assignClusters, fitKMeans } from "./k-means";
import { fitLinearRegression, predictLinear } from "./linear-regression";
import { fitLogisticRegression, predictLogistic } from "./logistic-regression";
import { findNeighbours, meanOfNeighbours, voteOfNeighbours } from "./neighbours";
import { denseRow, pickRows, rowsOf } from "./rows";
import { accuracy, commonestClass, confusionMatrix, meanLabel, regressionScores } from "./scores";

const X = [
  [1, 200, 0],
  [2, 150, 1],
  [3, 400, 0],
  [4, 320, 0],
  [5, 100, 1],
  [6, 510, 0],
  [7, 480, 0],
  [8, 250, 1],
];
const Y = Float64Array.of(3, 6, 4, 9, 12, 8, 11, 17);
const TWO = Float64Array.of(0, 1, 0, 0, 1, 1, 0, 1);
const THREE = Float64Array.of(0, 1, 0, 2, 1, 2, 0, 1);
const PLAIN = { regParam: 0, fitIntercept: true, standardization: true };

describe.each(["dense", "sparse"])("%s rows", (layout) => {
  const rows = (lists) =>
    rowsOf(tableOf({ v: layout === "dense" ? lists : lists.map(sparse) }).columns[0], lists.length);

  // scikit-learn's Ridge with alpha = n × regParam / std(y), on features over their standard deviations.
  test.each([
    [true, true, [1.1073543019703787, -0.002384226398121171, 2.2291095854850655, 3.6492377490103998]],
    [true, false, [1.237228627346913, 0.0043889078352056625, 3.678256906845798, 0]],
    [false, true, [1.814014563364627, -0.013379994315609713, 0.1119050841477191, 4.575693345881209]],
    [false, false, [2.0071221157794263, -0.00406529433022101, 1.0296736124512254, 0]],
  ])("ridge with standardization %s and intercept %s", async (standardization, fitIntercept, expected) => {
    const model = await fitLinearRegression(rows(X), Y, { regParam: 2, standardization, fitIntercept }, task);
    expectClose([...model.coefficients, model.intercept], expected);
  });

  test("collinear features share their effect, and a constant one gets none", async () => {
    const lists = X.map(([a, , flag]) => [a + 1e9, flag, 1 - flag, 0.1]);
    const labels = Float64Array.from(X, ([a, , flag]) => 2 * a + 6 * flag);
    const model = await fitLinearRegression(rows(lists), labels, PLAIN, task);
    expectClose([...model.coefficients], [2, 3, -3, 0], 1e-5);
    expectClose([...(await predictLinear(model, rows(lists), task))], [...labels], 1e-5);
  });

  test("more features than the direct solver takes still fit exactly", async () => {
    const random = new JavaRandom(1);
    const wide = rows(X.map(() => Array.from({ length: 1500 }, () => random.nextInt(3))));
    const model = await fitLinearRegression(wide, Y, PLAIN, task);
    expectClose([...(await predictLinear(model, wide, task))], [...Y], 1e-9);
  });

  // scikit-learn's LogisticRegression with C = 1 / (n × regParam), on features over their sample standard deviations.
  test.each([
    [TWO, true, true, [0.7995648964428911, 0.2004351035571089]],
    [TWO, false, true, [0.7583926671568659, 0.24160733284313402]],
    [TWO, true, false, [0.6279025735946876, 0.3720974264053124]],
    [THREE, true, true, [0.6711206175019746, 0.12604862572259212, 0.20283075677543322]],
    [THREE, false, true, [0.70079269359738, 0.1331088024543051, 0.16609850394831505]],
    [THREE, true, false, [0.4936950086820192, 0.14465076646502972, 0.361654224852951]],
  ])("logistic regression %#", async (labels, standardization, fitIntercept, expected) => {
    const options = { regParam: 0.1, standardization, fitIntercept, classCount: expected.length };
    const model = await fitLogisticRegression(rows(X), labels, options, task);
    const { probabilities } = await predictLogistic(model, rows(X), task);
    expect(model.converged).toBe(true);
    expectClose([...probabilities].slice(0, expected.length), expected, 1e-9);
  });

  test.each([
    ["separable", [0, 0, 0, 0, 1, 1, 1, 1], 2],
    ["separable, with no class 0", [1, 1, 1, 2, 2, 2, 3, 3], 4],
    ["all 1", [1, 1, 1, 1, 1, 1, 1, 1], 2],
    ["all 2", [2, 2, 2, 2, 2, 2, 2, 2], 3],
  ])("classes that are %s are predicted with certainty", async (_, labels, classCount) => {
    const model = await fitLogisticRegression(
      rows(X),
      Float64Array.from(labels),
      { ...PLAIN, classCount },
      task,
    );
    const { predictions, probabilities } = await predictLogistic(model, rows(X), task);
    expect([...predictions]).toEqual(labels);
    expectClose(
      labels.map((label, row) => probabilities[row * classCount + label]),
      labels.map(() => 1),
      1e-7,
    );
  });

  test("the tree finds the neighbours that sorting every distance finds, ties included", async () => {
    const random = new JavaRandom(2);
    const draw = () => [random.nextInt(9), random.nextInt(5), Number(random.nextInt(4) === 0), 0];
    const training = Array.from({ length: 400 }, draw);
    const queries = Array.from({ length: 30 }, () => draw().with(3, random.nextInt(2)));
    const found = await findNeighbours(rows(training), rows(queries), 7, task);
    const expected = queries.flatMap((query) =>
      training
        .map((other, row) => [row, Math.sqrt(other.reduce((sum, x, at) => sum + (x - query[at]) ** 2, 0))])
        .sort((a, b) => a[1] - b[1])
        .slice(0, 7),
    );
    expect([...found.rows].map((row, at) => [row, found.distances[at]])).toEqual(expected);
  });

  test("neighbours vote or are averaged, and a tied vote goes to the lowest class", async () => {
    const found = await findNeighbours(rows([[0], [1], [5]]), rows([[0.1], [4]]), 2, task);
    const { predictions, probabilities } = voteOfNeighbours(found, [2, 1, 1], 3);
    expect([[...predictions], [...probabilities]]).toEqual([
      [1, 1],
      [0, 0.5, 0.5, 0, 1, 0],
    ]);
    expect([...meanOfNeighbours(found, [10, 20, 40])]).toEqual([15, 30]);
  });

  test("k-means finds plain groups, numbered by their first rows", async () => {
    const points = rows([
      [10, 0],
      [0, 1],
      [12, 0],
      [0, 3],
      [50, 50],
    ]);
    const options = { k: 3, maxIter: 20, tol: 1e-4, seed: 1 };
    const { centres, cost } = await fitKMeans(points, options, task);
    expect([centres.map((centre) => [...centre]), cost]).toEqual([
      [
        [11, 0],
        [0, 2],
        [50, 50],
      ],
      4,
    ]);
    expect([...(await assignClusters(centres, points, task)).clusters]).toEqual([0, 1, 0, 1, 2]);
    expect((await fitKMeans(rows([[1], [1], [2]]), options, task)).centres).toHaveLength(2);
  });

  test("rows are picked in order, and a fit can be stopped", async () => {
    expect([...denseRow(pickRows(rows(X), [7, 2]), 1)]).toEqual(X[2]);
    const stopped = { ...task, checkpoint: () => Promise.reject(new Cancelled()) };
    await expect(fitLinearRegression(rows(X), Y, PLAIN, stopped)).rejects.toThrow(Cancelled);
  });
});

test("scores skip rows that lack a value", () => {
  expectClose(Object.values(regressionScores([1, 2, 6, NaN], [2, 2, 3, 9])), [
    3,
    Math.sqrt(10 / 3),
    4 / 3,
    1 - 10 / 14,
  ]);
  expect(accuracy([0, 1, 1, NaN], [0, 0, 1, 1])).toBe(2 / 3);
  expect(confusionMatrix([0, 1, 1, NaN], [0, 0, 1, 1], 2)).toEqual([
    [1, 0],
    [1, 1],
  ]);
  expect([commonestClass([2, 1, NaN, NaN, NaN, 2, 1]), meanLabel([1, NaN, 4])]).toEqual([1, 2.5]);
});
