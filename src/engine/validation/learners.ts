import { growTree, predictWithTree } from "../models/decision-tree";
import { fitLinearRegression, predictLinear } from "../models/linear-regression";
import { fitLogisticRegression, predictLogistic } from "../models/logistic-regression";
import { findNeighbours, meanOfNeighbours, voteOfNeighbours } from "../models/neighbours";
import { featureMoments, type Rows } from "../models/rows";
import type { Task } from "../task";
import type { Design } from "./design";

/** A model with fixed settings: it is here to judge the preparation, and is never tuned. */
export interface Learner {
  name(hasClasses: boolean): string;
  /** One sentence. */
  settings(hasClasses: boolean): string;
  /** Learns from the training rows and predicts the held-out ones. `classCount` is 0 for numbers. */
  predict(design: Design, labels: Float64Array, classCount: number, task: Task): Promise<Float64Array>;
}

const NEIGHBOURS = 5;
/** Enough to keep one-hot columns, which add up to 1, from giving wild coefficients. */
const PENALTY = 0.01;
const TREE_LIMITS = { maxDepth: 8, minSamplesLeaf: 5 };

function matrix(values: Float64Array, size: number): Rows {
  return { count: values.length / size, size, storage: { layout: "dense", values } };
}

const neighbours: Learner = {
  name: () => "Nearest neighbours",
  settings: () => `Nearest neighbours takes the ${NEIGHBOURS} rows with the least Euclidean distance.`,
  async predict({ training, heldOut, width }, labels, classCount, task) {
    const found = await findNeighbours(matrix(training, width), matrix(heldOut, width), NEIGHBOURS, task);
    return classCount > 0
      ? voteOfNeighbours(found, labels, classCount).predictions
      : meanOfNeighbours(found, labels);
  },
};

const linear: Learner = {
  name: (hasClasses) => (hasClasses ? "Logistic regression" : "Linear regression"),
  settings: (hasClasses) =>
    `The regression has an L2 penalty: regParam is ${PENALTY}${hasClasses ? "" : " times the target's standard deviation"}.`,
  async predict({ training, heldOut, width }, labels, classCount, task) {
    const [rows, queries] = [matrix(training, width), matrix(heldOut, width)];
    const options = { regParam: PENALTY, fitIntercept: true, standardization: true };
    if (classCount > 0) {
      const fit = await fitLogisticRegression(
        rows,
        labels,
        { ...options, classCount, tolerance: 1e-6 },
        task,
      );
      return (await predictLogistic(fit, queries, task)).predictions;
    }
    // Spark's penalty is in the target's units, and would otherwise grow when the target is logged.
    const regParam = PENALTY * Math.sqrt((await featureMoments(matrix(labels, 1), task)).variances[0]);
    return predictLinear(
      await fitLinearRegression(rows, labels, { ...options, regParam }, task),
      queries,
      task,
    );
  },
};

const tree: Learner = {
  name: () => "Decision tree",
  settings: () =>
    `The tree is at most ${TREE_LIMITS.maxDepth} levels deep, with at least ${TREE_LIMITS.minSamplesLeaf} rows in a leaf.`,
  async predict({ training, heldOut, width }, labels, classCount, task) {
    const grown = await growTree(training, labels, classCount, TREE_LIMITS, task);
    return new Float64Array(heldOut.length / width).map((_, row) =>
      predictWithTree(grown, heldOut.subarray(row * width, (row + 1) * width)),
    );
  },
};

export const LEARNERS: readonly Learner[] = [neighbours, linear, tree];
