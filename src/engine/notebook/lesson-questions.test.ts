import { expect, test } from "vitest";
import { markOf } from "../../cells/question/marking";
import { questionsOf } from "../../cells/question/question";
import { descentDigest } from "../summaries/live/descent";
import { neighbourhoods } from "../summaries/live/neighbours";
import { skewnessOf } from "../table/moments";
import { runLesson } from "../testing/lessons";
import { cellsOf } from "../testing/tables";
import { LESSONS } from "./lessons";

const [MASS, FLIPPER, BEAK] = ["Body Mass (g)", "Flipper Length (mm)", "Beak Length (mm)"];
const params = (values) => ({ params: values });
const isClose = (a, b) => a.length === b.length && a.every((value, at) => Math.abs(value - b[at]) < 1e-6);
const lowestRow = (values) => values.indexOf(Math.min(...values));
const largestKey = (scores) => Object.keys(scores).reduce((a, b) => (scores[b] > scores[a] ? b : a));
const distance = (a, b) => a.reduce((sum, value, at) => sum + Math.abs(value - b[at]), 0);
const range = (values) => Math.max(...values) - Math.min(...values);
const scoreIn = ({ variants }, id, model) => variants.find((one) => one.id === id).scores[model].summary.mean;
const testError = ({ output }, target) => {
  const [actual, predicted] = [target, "prediction"].map((name) =>
    cellsOf(output, name).filter((_, row) => output.isTest[row]),
  );
  return distance(actual, predicted) / actual.length;
};
/** How many different classes the raw side and the scaled side predict along a vertical line. */
const classesUpwards = async ({ live }) => {
  const [table, cell] = live("neighbours");
  const found = [];
  for (const y of [0.5, 1.5, 2.5, 3.5]) found.push(await neighbourhoods(table, { ...cell, point: [700, y] }));
  return [0, 1].map((side) => new Set(found.map((sides) => sides[side].prediction.label)).size);
};
const fewestSteps = async ({ live }) => {
  const [table, cell] = live("own-rates");
  const found = [];
  for (const rate of [0.1, 0.2, 0.3, 0.35, 0.37, 0.5, 1])
    found.push((await descentDigest(table, { ...cell, rawRate: rate, scaledRate: rate })).sides);
  return [0, 1].map((side) => Math.min(...found.map((sides) => sides[side].steps ?? Infinity)));
};

/**
 * For each lesson, the changes that meet all its goals, and each other question's answer. An answer is worked
 * out from the lesson as it starts, as it is when `solved`, or after other changes.
 */
const SOLUTIONS = {
  "brain-waves": {
    restored: async ({ start, after }) =>
      isClose(
        start.column("AVERAGE"),
        (await after({ scale: params({ max: 10 }) })).column("AVERAGE_Restored"),
      ) && "They do not change",
  },
  "why-scale": {
    predict: async ({ start }) => {
      const scores = await start.validation("scores");
      const gain = (model, at) => [model, scoreIn(scores, "StandardScaler", at) - scoreIn(scores, "raw", at)];
      return largestKey(Object.fromEntries(scores.models.map(gain)));
    },
    cross: async ({ start }) => {
      const [raw, scaled] = await classesUpwards(start);
      return largestKey({ "On the raw side": raw, "On the scaled side": scaled });
    },
    stripes: async ({ start }) =>
      (await classesUpwards(start))[0] === 1 && "The distance depends almost only on Proline",
  },
  "rows-and-columns": {
    changes: { straight: params({ inputCols: ["flour"] }) },
    same: ({ solved }) =>
      isClose(solved.column("flour_Unit"), [1, 1, 1, 1]) && "Each value is divided by itself",
  },
  "standard-scaler": {
    changes: { both: params({ inputCols: [BEAK, FLIPPER, MASS] }) },
    unit: async ({ solved, after }) => {
      const values = cellsOf(solved.output, MASS).map((grams, row) => ({
        row,
        column: MASS,
        value: grams && grams / 1000,
      }));
      const inKilograms = await after({ data: { edits: { values } }, both: params({ inputCols: [MASS] }) });
      return isClose(solved.column(`${MASS}_Z`), inKilograms.column(`${MASS}_Z`)) && "They would be the same";
    },
  },
  "four-scalers": {
    changes: { together: { chart: { type: "lines" } } },
    coldest: ({ start }) =>
      ["MinMax", "MaxAbs", "Standard", "Robust"].every(
        (scaler) => lowestRow(start.column(`temp_min_${scaler}`)) === lowestRow(start.column("temp_min")),
      ) && "All four",
  },
  outliers: {
    changes: { data: { edits: undefined }, robust: { chart: {} } },
    predict: ({ start }) => Math.max(...start.column(`${MASS}_Scaled`).slice(1)) < 0.11 && "All close to 0",
    changed: ({ start, solved }) => {
      const growth = (name) => range(solved.column(name).slice(1)) / range(start.column(name).slice(1));
      return growth(`${MASS}_Scaled`) > 9 && growth(`${MASS}_Robust`) < 1.1 && "MinMaxScaler";
    },
  },
  skew: {
    changes: {
      rank: params({ outputDistribution: "normal" }),
      log: params({ inputCols: ["income", "population"] }),
    },
    predict: ({ start }) =>
      isClose(
        ...["income", "income_Scaled"].map((name) => [skewnessOf(Float64Array.from(start.column(name)))]),
      ) && "The same skewed shape",
  },
  "sparse-data": {
    changes: { centred: params({ withMean: false }) },
    stored: ({ solved }) => solved.run("centred").added[0].storage.values.length,
  },
  "train-and-test": {
    changes: { data: { test: { kind: "split", fraction: 0.9, seed: 2 } } },
    predict: ({ start }) => Math.max(...start.column(`${MASS}_Scaled`)) > 1 && "More than 1",
    outside: async ({ after }) => {
      const shareOutside = async (fraction) => {
        let count = 0;
        for (const seed of [1, 2, 3, 4, 5]) {
          const { column } = await after({ data: { test: { kind: "split", fraction, seed } } });
          count += column(`${MASS}_Scaled`).filter((value) => value < 0 || value > 1).length;
        }
        return count / fraction;
      };
      return largestKey({
        "With many training rows": await shareOutside(0.25),
        "With few training rows": await shareOutside(0.9),
      });
    },
  },
  "gradient-descent": {
    changes: { "own-rates": { columns: ["Hue", "Magnesium"] } },
    predict: async ({ start }) => {
      const [raw] = (await descentDigest(...start.live("same-rate"))).sides;
      return raw.rate > raw.divergingRate && "It will never reach the minimum";
    },
    "best-rate": async ({ start }) =>
      ["The raw side", "The scaled side"][lowestRow(await fewestSteps(start))],
  },
  "clustering-units": {
    changes: { assemble: params({ inputCols: [MASS, BEAK, FLIPPER] }) },
    predict: ({ start }) => {
      const centres = start.run("in-kg").fitted.clusterCenters;
      const [mass, beak] = [0, 1].map((slot) => range(centres.map((centre) => centre[slot])));
      return beak > 5 * mass && "Mostly beak length";
    },
    changed: ({ start, solved }) => {
      const isSame = (name) => isClose(start.column(name), solved.column(name));
      return isSame("raw_cluster") && !isSame("scaled_cluster") && "Only the clusters in z-scores";
    },
  },
  "scaling-before-pca": {
    changes: ({ run }) => ({
      assemble: params({ inputCols: run("assemble").params.inputCols.filter((name) => name !== "Proline") }),
    }),
    next: ({ solved: { run } }) =>
      run("assemble").params.inputCols[lowestRow(run("raw").fitted.pc.map(([first]) => -Math.abs(first)))],
  },
  categories: {
    changes: { "one-hot": params({ dropLast: false }), index: params({ stringOrderType: "alphabetDesc" }) },
    biscoe: ({ solved: { column } }) => column("Island_Index")[column("Island").indexOf("Biscoe")],
  },
  binning: { changes: { width: params({ splits: [0, 4000, 11000, 25000, 140000] }) } },
  text: {
    changes: { vectors: params({ maxIter: 1 }) },
    nearest: async ({ solved: { run, column } }) => {
      const { words } = await run("vectors").stage.picture(run("vectors"), { word: "rain" });
      const topicOf = ({ word }) => column("topic")[column("words").findIndex((row) => row.includes(word))];
      return new Set(words.slice(0, 9).map(topicOf)).size > 1 && "Some words from other topics";
    },
  },
  "missing-and-clipping": {
    changes: { fill: params({ strategy: "mean" }) },
    "no-clip": async ({ after }) =>
      Math.max(...(await after({ clip: { off: true } })).column("wind_Scaled").filter((value) => value < 1)),
    june: ({ start, solved }) =>
      solved.column("wind")[160] > start.column("wind")[160] && "They become higher",
  },
  "predict-and-denormalize": {
    changes: { log: params({ base: 2 }) },
    negative: async ({ start, after }) =>
      Math.min(
        ...(await after({ model: params({ labelCol: "income" }), restore: { off: true } })).column(
          "prediction",
        ),
      ) < 0 &&
      Math.min(...start.column("prediction_Restored")) > 0 &&
      "Every power of 10 is positive",
    dollars: ({ start, solved }) =>
      isClose(start.column("prediction_Restored"), solved.column("prediction_Restored")) &&
      "They stay the same",
  },
  leakage: {
    changes: { assemble: params({ inputCols: ["precipitation", "temp_min", "wind"] }) },
    error: ({ solved }) => testError(solved, "temp_max"),
  },
  "messy-table": {
    changes: { clip: { off: true } },
    most: async ({ start }) => {
      const scores = await start.validation("scores");
      const without = scores.variants.filter(({ id }) => id.startsWith("without"));
      return largestKey(Object.fromEntries(without.map(({ id, title }) => [title, scoreIn(scores, id, 0)])));
    },
    error: ({ solved }) => testError(solved, "rent"),
  },
};

test.each(LESSONS)(
  "the questions of $name start open, and can all be solved",
  { timeout: 30_000 },
  async ({ name }) => {
    const { changes, ...answers } = SOLUTIONS[name];
    const after = (made) => runLesson(name, made);
    const start = await after({});
    const solved = await after(typeof changes === "function" ? changes(start) : changes);
    const questions = questionsOf(start.notebook);
    expect(questions).not.toEqual([]);
    for (const question of questions) {
      const { id, goals, choices = [], hint, explanation } = question;
      expect(markOf(question).result, id).toBe("unanswered");
      // Reading fails if a live figure has no value.
      for (const text of [hint, explanation]) expect(await solved.read(id, text), id).toMatch(/[.?]$/);
      expect(
        choices.filter(({ correct, feedback }) => !correct && !feedback),
        id,
      ).toEqual([]);
      if (goals) {
        expect(
          (await start.check(goals)).some(({ isMet }) => !isMet),
          id,
        ).toBe(true);
        expect(
          (await solved.check(goals)).filter(({ isMet }) => !isMet),
          id,
        ).toEqual([]);
      } else {
        const value = String(await answers[id]({ start, solved, after }));
        expect(markOf({ ...question, answer: { value } }), `${id}: ${value}`).toMatchObject({
          result: "correct",
        });
      }
    }
    for (const { kind, id, text } of solved.notebook.cells)
      if (kind === "note" && !text.includes('"scores"'))
        await expect(solved.read(id, text)).resolves.not.toMatch(/undefined|\{\{/);
  },
);
