import { expect, test } from "vitest";
import { runLesson } from "../testing/lessons";
import { cellsOf } from "../testing/tables";
import { LESSONS } from "./lessons";

const min = (values) => Math.min(...values);
const max = (values) => Math.max(...values);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;
const deviation = (values) =>
  Math.sqrt(sum(values.map((value) => (value - mean(values)) ** 2)) / (values.length - 1));
const quantile = (values, p) => values.toSorted((a, b) => a - b)[Math.ceil(p * values.length) - 1];
const count = (values, wanted) => values.filter((value) => value === wanted).length;
/** For "stays under": the bound itself if it holds. */
const under = (bound, value) => (value < bound ? bound : NaN);
const [MASS, FLIPPER, BEAK] = ["Body Mass (g)", "Flipper Length (mm)", "Beak Length (mm)"];

/** For each lesson, every figure that its notes quote, with the values that it must be true of. */
const FIGURES = {
  "brain-waves": ({ column, run }) => ({
    "1,522": max(column("VARIANCE")),
    2: under(2, max(column("SQUAREROOT"))),
    0: run("scale").added.map(({ name }) => column(name)[column("FREQUENCY").indexOf("GAMMA")]),
    1: run("scale").added.map(({ name }) => column(name)[column("FREQUENCY").indexOf("THETA")]),
    8.038: [column("AVERAGE")[0], column("AVERAGE_Restored")[0]],
  }),
  "rows-and-columns": ({ column }) => {
    const rows = (suffix) =>
      [0, 1, 2, 3].map((row) => ["flour", "sugar", "butter"].map((name) => column(name + suffix)[row]));
    const cakes = rows("_Share").slice(0, 2);
    return {
      1: [...rows("_Share").map(sum), ...column("flour_OfLargest"), ...rows("_Scaled")[1]],
      0.5: cakes.map((row) => row[0]),
      0.25: cakes.flatMap((row) => row.slice(1)),
    };
  },
  "standard-scaler": ({ column }) => ({
    43.9: mean(column(BEAK)),
    200.9: mean(column(FLIPPER)),
    1: [BEAK, FLIPPER].map((name) => deviation(column(`${name}_Divided`))),
    "8.0": mean(column(`${BEAK}_Divided`)),
    14.3: mean(column(`${FLIPPER}_Divided`)),
    0: [BEAK, FLIPPER].map((name) => mean(column(`${name}_Centred`))),
    5.5: deviation(column(`${BEAK}_Centred`)),
    14.1: deviation(column(`${FLIPPER}_Centred`)),
  }),
  "four-scalers": ({ column }) => {
    const low = (suffix = "") => column(`temp_min${suffix}`);
    const freezing = low().indexOf(0);
    return {
      "−6": min(low()),
      17.8: max(low()),
      0.6: min(column("wind")),
      8.8: max(column("wind")),
      0.25: low("_MinMax")[freezing],
      "−0.34": min(low("_MaxAbs")),
      0: [
        low("_MaxAbs")[freezing],
        min(low("_MinMax")),
        mean(low("_Standard")),
        quantile(low("_Robust"), 0.5),
      ],
      1: [
        max(low("_MinMax")),
        deviation(low("_Standard")),
        quantile(low("_Robust"), 0.75) - quantile(low("_Robust"), 0.25),
      ],
    };
  },
  outliers: ({ column, loaded }) => ({
    "37,500": column(MASS)[0],
    "3,750": cellsOf(loaded.original, MASS)[0],
    "2,700": min(column(MASS).slice(1)),
    "6,300": max(column(MASS).slice(1)),
    0.11: under(0.11, max(column(`${MASS}_Scaled`).slice(1))),
    27.3: column(`${MASS}_Robust`)[0],
  }),
  skew: ({ column, run }) => {
    const income = column("income");
    const logs = column(run("log").added[0].name);
    return {
      599: min(income),
      "132,877": max(income),
      187: income.length,
      123: income.filter((value) => value < mean(income)).length,
      6: max(column("income_Scaled")),
      1: (max(logs) - min(logs)) / Math.log10(max(income) / min(income)),
      0.1: run("power").fitted.lambdas[0],
    };
  },
  "sparse-data": ({ output, run, column }) => ({
    200: output.rowCount,
    64: run("max-abs").read[0].size,
    "6,383": [run("max-abs").read[0], run("max-abs").added[0]].map(({ storage }) => storage.values.length),
    "12,800": run("centred").added[0].storage.values.length,
    0: min(column("scaled").flat()),
  }),
  "train-and-test": ({ output, column }) => {
    const part = (name, which) =>
      cellsOf(output, name).filter((value, row) => value !== null && column("split")[row] === which);
    return {
      86: count(column("split"), "train"),
      258: count(column("split"), "test"),
      0: min(part(`${MASS}_Scaled`, "train")),
      1: max(part(`${MASS}_Scaled`, "train")),
      1.1: [max(part(`${MASS}_Scaled`, "test")), max(column(`${MASS}_Scaled`))],
    };
  },
  "scaling-before-pca": ({ output, run, column }) => {
    const others = run("assemble").read.filter(({ name }) => name !== "Proline");
    return {
      178: output.rowCount,
      13: run("raw").read[0].size,
      99.8: 100 * run("raw").fitted.explainedVariance[0],
      315: deviation(column("Proline")),
      15: under(15, max(others.map(({ name }) => deviation(column(name))))),
      36: 100 * run("scaled").fitted.explainedVariance[0],
      19: 100 * run("scaled").fitted.explainedVariance[1],
    };
  },
  categories: ({ column }) => {
    const indexOf = (island) => column("Island_Index")[column("Island").indexOf(island)];
    return {
      168: count(column("Island"), "Biscoe"),
      124: count(column("Island"), "Dream"),
      52: count(column("Island"), "Torgersen"),
      0: [indexOf("Biscoe"), ...column("Island_Vector")[column("Island").indexOf("Torgersen")]],
      1: indexOf("Dream"),
      2: indexOf("Torgersen"),
    };
  },
  binning: ({ output, column, run }) => {
    const cuts = Object.values(run("count").fitted).flat(2).filter(Number.isFinite);
    return {
      187: output.rowCount,
      "35,000": run("width")
        .params.splits.slice(1)
        .map((cut, at) => cut / (at + 1)),
      160: count(column("equal_width"), 0),
      1: count(column("equal_width"), 3),
      "3,510": cuts[0],
      "10,996": cuts[1],
      "24,200": cuts[2],
      46: count(column("equal_count"), 0),
      47: [1, 2, 3].map((bin) => count(column("equal_count"), bin)),
    };
  },
  text: ({ output, column, run }) => {
    const rowsWith = (word) => column("words").filter((words) => words.includes(word)).length;
    const weight = (word) => run("weights").fitted.idf[run("counts").fitted.vocabulary.indexOf(word)];
    return {
      400: output.rowCount,
      363: rowsWith("the"),
      16: rowsWith("garlic"),
      0.1: weight("the"),
      3.16: weight("garlic"),
    };
  },
};

test.each(LESSONS)("every figure in $name is true of its result", async ({ name, title }) => {
  const lesson = await runLesson(name);
  const notes = lesson.notebook.cells.flatMap((cell) => (cell.kind === "note" ? cell.text : [])).join("\n");
  expect([lesson.notebook.title, notes]).toEqual([
    title,
    expect.stringMatching(/\*\*Goal:\*\*.*\*\*Try it\.\*\*/s),
  ]);

  const quoted = notes.replace(/\$+[^$]+\$+/g, "").match(/(?<![\w.])−?\d+(,\d{3})*(\.\d+)?/g);
  const figures = FIGURES[name](lesson);
  expect(new Set(quoted)).toEqual(new Set(Object.keys(figures)));
  for (const [text, values] of Object.entries(figures)) {
    // 0 and 1 are claimed exactly, and the rest to the digits that are quoted.
    const decimals = text === "0" || text === "1" ? 9 : (text.split(".")[1]?.length ?? 0);
    for (const value of [values].flat())
      expect(value, text).toBeCloseTo(Number(text.replace("−", "-").replaceAll(",", "")), decimals);
  }
});

test("the words nearest to rain come from weather messages", async () => {
  const { column, run } = await runLesson("text");
  const picture = await run("vectors").stage.picture(run("vectors"), { word: "rain" });
  const isWeather = (word) =>
    column("words").some((words, row) => column("topic")[row] === "weather" && words.includes(word));
  expect(picture.words.slice(0, 9).filter(({ word }) => !isWeather(word))).toEqual([]);
});
