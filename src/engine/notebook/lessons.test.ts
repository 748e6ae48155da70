import { expect, test } from "vitest";
import { descentDigest } from "../summaries/live/descent";
import { neighbourhoods, neighboursScene } from "../summaries/live/neighbours";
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
const [NEIGHBOURS, LINEAR, TREE] = [0, 1, 2];
const scoreIn = ({ variants }, id, model) =>
  variants.find((variant) => variant.id === id).scores[model].summary.mean;
/** The percentage of rows that have the most common label of their cluster. */
const purity = (clusters, labels) => {
  const members = [...new Set(clusters)].map((cluster) =>
    labels.filter((_, row) => clusters[row] === cluster),
  );
  return (
    (100 * sum(members.map((own) => max([...new Set(own)].map((label) => count(own, label)))))) /
    labels.length
  );
};
/** The mean absolute error on the test rows: of a prediction, and of the training rows' mean. */
const testErrors = (table, target, prediction) => {
  const [actual, predicted] = [cellsOf(table, target), cellsOf(table, prediction)];
  const guess = mean(actual.filter((_, row) => !table.isTest[row]));
  const error = (of) =>
    mean(actual.flatMap((value, row) => (table.isTest[row] ? Math.abs(value - of(row)) : [])));
  return { model: error((row) => predicted[row]), guessing: error(() => guess) };
};
const [MASS, FLIPPER, BEAK] = ["Body Mass (g)", "Flipper Length (mm)", "Beak Length (mm)"];

/** For each lesson, every figure that its notes quote, with the values that it must be true of. */
const FIGURES = {
  "brain-waves": ({ column, run }) => ({
    "1,522": max(column("VARIANCE")),
    1.9: max(column("SQUAREROOT")),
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
      0: column("flour_Scaled")[0],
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
    1: [column(`${MASS}_Scaled`)[0], max(column(`${FLIPPER}_Scaled`))],
    "0.10": (6300 - 2700) / (37500 - 2700),
    "−1.1": min(column(`${MASS}_Robust`).slice(1)),
    1.8: max(column(`${MASS}_Robust`).slice(1)),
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
      "6.0": (max(income) - mean(income)) / deviation(income),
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
      "−0.10": min(part(`${MASS}_Scaled`, "test")),
      "1.10": max(part(`${MASS}_Scaled`, "test")),
    };
  },
  "scaling-before-pca": ({ output, run, column }) => {
    const others = run("assemble").read.filter(({ name }) => name !== "Proline");
    return {
      178: output.rowCount,
      13: run("raw").read[0].size,
      99.8: 100 * run("raw").fitted.explainedVariance[0],
      315: deviation(column("Proline")),
      14: max(others.map(({ name }) => deviation(column(name)))),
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
      160: count(column("equal_width"), 0),
      22: count(column("equal_width"), 1),
      4: count(column("equal_width"), 2),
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
  "why-scale": async ({ output, column, live, validation }) => {
    const { sides } = await neighboursScene(...live("neighbours"));
    const [raw, scaled] = await neighbourhoods(...live("neighbours"));
    expect(raw.prediction!.label).not.toBe(scaled.prediction!.label);
    const scores = await validation("scores");
    expect(scoreIn(scores, "StandardScaler", LINEAR)).toBe(scoreIn(scores, "raw", LINEAR));
    return {
      178: output.rowCount,
      278: min(column("Proline")),
      "1,680": max(column("Proline")),
      0.34: min(column("Flavanoids")),
      5.08: max(column("Flavanoids")),
      99.999: 100 / (1 + (deviation(column("Flavanoids")) / deviation(column("Proline"))) ** 2),
      50: sides[1].shares!.map((share) => 100 * share),
      71: 100 * scoreIn(scores, "raw", NEIGHBOURS),
      97: 100 * scoreIn(scores, "StandardScaler", NEIGHBOURS),
      87: ["raw", "StandardScaler"].map((id) => 100 * scoreIn(scores, id, TREE)),
    };
  },
  "gradient-descent": async ({ column, live }) => {
    const [own, same] = [
      await descentDigest(...live("own-rates")),
      await descentDigest(...live("same-rate")),
    ];
    expect(same.sides.map(({ steps }) => steps)).toEqual([undefined, expect.any(Number)]);
    return {
      2.3: deviation(column("Colour intensity")),
      0.23: deviation(column("Hue")),
      354: own.sides[0].steps,
      8: own.sides[1].steps,
      0.33: own.sides[0].rate,
      0.4: same.sides.map(({ rate }) => rate),
      22: same.sides[1].steps,
      1.32: same.sides[1].divergingRate,
    };
  },
  "clustering-units": ({ column }) => {
    // The ranges of the three clusters in this column do not overlap.
    const areCutBy = (clusters, name) =>
      [0, 1, 2]
        .map((cluster) => column(name).filter((_, row) => column(clusters)[row] === cluster))
        .sort((a, b) => min(a) - min(b))
        .every((values, at, all) => at === 0 || min(values) >= max(all[at - 1]));
    expect([areCutBy("raw_cluster", MASS), areCutBy("kg_cluster", MASS)]).toEqual([true, false]);
    return {
      802: deviation(column(MASS)),
      5.5: deviation(column(BEAK)),
      0.8: deviation(column("Body Mass (kg)")),
      68: purity(column("raw_cluster"), column("Species")),
      90: purity(column("scaled_cluster"), column("Species")),
    };
  },
  "missing-and-clipping": ({ loaded, column }) => {
    const faulty = cellsOf(loaded.table, "wind");
    const present = faulty.filter((value) => value !== null);
    const real = present.filter((value) => value !== 99);
    const days = cellsOf(loaded.table, "date").map((date) => new Date(date).getUTCMonth());
    return {
      30: [
        count(faulty, null),
        sum(column("wind_Missing")),
        faulty.filter((value, row) => value === null && days[row] === 5).length,
      ],
      2: count(faulty, 99),
      99: max(present),
      "4.0": mean(present),
      3.1: [quantile(present, 0.5), column("wind")[faulty.indexOf(null)]],
      8.1: [
        quantile(
          faulty.map((value) => value ?? 3.1),
          0.99,
        ),
        max(column("wind")),
      ],
      8.8: sum(real.filter((value) => value > 8.1)),
      0.33: (3.1 - min(real)) / (8.1 - min(real)),
      "1.00": max(column("wind_Scaled")),
    };
  },
  "predict-and-denormalize": ({ output, column, run }) => {
    const chile = column("country").indexOf("Chile");
    const errors = testErrors(output, "income", "prediction_Restored");
    return {
      140: count(column("split"), "train"),
      47: count(column("split"), "test"),
      10: run("log").params.base,
      1: [output.isTest[chile], column("income_Log")[chile] / Math.log10(column("income")[chile])],
      4.406: column("prediction")[chile],
      "25,486": [column("prediction_Restored")[chile], 10 ** column("prediction")[chile]],
      "22,465": column("income")[chile],
      "5,281": errors.model,
      "13,512": errors.guessing,
    };
  },
  leakage: async ({ output, column, validation }) => {
    const scores = await validation("scores");
    expect(scores.notices).toMatchObject([{ message: expect.stringMatching(/temp_range.*leakage/) }]);
    return {
      274: [count(column("split"), "train"), column("split").indexOf("test")],
      91: count(column("split"), "test"),
      "0.0": testErrors(output, "temp_max", "prediction").model,
      "3.0": scoreIn(scores, "without range", LINEAR),
    };
  },
  "messy-table": async ({ loaded, output, run, validation }) => {
    const scores = await validation("scores");
    const areas = cellsOf(run("unique").output, "area");
    const largest = areas.toSorted((a, b) => b - a);
    const errors = testErrors(output, "rent", "prediction");
    return {
      248: loaded.table.rowCount,
      240: output.rowCount,
      4: new Set(cellsOf(run("trim").output, "district")).size,
      12: new Set(cellsOf(loaded.table, "district")).size,
      19: count(areas, null),
      570: largest[0],
      2: largest.filter((area) => area > 300).length,
      133: largest[2],
      150: max(cellsOf(run("clip").output, "area")),
      167: scoreIn(scores, "raw", LINEAR),
      66: scoreIn(scores, "pipeline", LINEAR),
      190: scoreIn(scores, "raw", NEIGHBOURS),
      90: scoreIn(scores, "pipeline", NEIGHBOURS),
      58: errors.model,
      259: errors.guessing,
    };
  },
};

test.each(LESSONS)(
  "every figure in $name is true of its result",
  { timeout: 30_000 },
  async ({ name, title }) => {
    const lesson = await runLesson(name);
    let notes = "";
    for (const { kind, id, text } of lesson.notebook.cells)
      if (kind === "note") notes += `${await lesson.read(id, text)}\n`;
    expect([lesson.notebook.title, notes]).toEqual([title, expect.stringContaining("**Goal:**")]);

    const quoted = notes.replace(/\$+[^$]+\$+/g, "").match(/(?<![\w.])−?\d+(,\d{3})*(\.\d+)?/g);
    const figures = await FIGURES[name](lesson);
    expect(new Set(quoted)).toEqual(new Set(Object.keys(figures)));
    for (const [text, values] of Object.entries(figures)) {
      // 0 and 1 are claimed exactly, and the rest to the digits that are quoted.
      const decimals = text === "0" || text === "1" ? 9 : (text.split(".")[1]?.length ?? 0);
      for (const value of [values].flat())
        expect(value, text).toBeCloseTo(Number(text.replace("−", "-").replaceAll(",", "")), decimals);
    }
  },
);

test("the words nearest to rain come from weather messages", async () => {
  const { column, run } = await runLesson("text");
  const picture = await run("vectors").stage.picture(run("vectors"), { word: "rain" });
  const isWeather = (word) =>
    column("words").some((words, row) => column("topic")[row] === "weather" && words.includes(word));
  expect(picture.words.slice(0, 9).filter(({ word }) => !isWeather(word))).toEqual([]);
});

test("the outlier lesson's notes follow the fix of the typing error", async () => {
  const { notebook, read } = await runLesson("outliers", { data: { edits: undefined } });
  const note = (id) => read(id, notebook.cells.find((cell) => cell.id === id).text);
  expect(await note("note-1")).toContain("The table now says 3,750");
  // The median is 4,050 g and the quartiles are 1,200 g apart, so 6,300 g becomes 1.875.
  expect(await note("note-3")).toMatch(/first penguin is at −0\.3\. .* from −1\.1 to 1\.9\./);
});
