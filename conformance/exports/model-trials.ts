import { type Draft, notebookOf, type Trial } from "./trial";

/** Synthetic. Some rows have no price, no kind or no flag. */
const SALES = new Blob([
  [
    "area,age,zone,price,kind,sold",
    ...Array.from({ length: 60 }, (_, row) => {
      const [area, age, noise] = [40 + ((row * 37) % 101) + row / 61, (row * 13) % 47, (row * row) % 17];
      const price = Math.round(area * 90 - age * 40 + noise * 300);
      const labels = [price, price > 9000 ? "dear" : "cheap", noise > 7];
      return [area, age, "abc"[row % 3], ...labels.map((label) => (row % 11 === 5 ? "" : label))].join();
    }),
  ].join("\n"),
]);

const FEATURES: Draft[] = [
  { stage: "StringIndexer", params: { inputCols: ["zone"], replace: true } },
  { stage: "OneHotEncoder", params: { inputCols: ["zone"], dropLast: false, replace: true } },
  { stage: "VectorAssembler", params: { inputCols: ["area", "age", "zone"] } },
];

function trial(name: string, before: Draft[], ...rest: Draft[]): Trial {
  const test = { kind: "split", fraction: 0.25, seed: 2 } as const;
  return {
    name: `models: ${name}`,
    notebook: notebookOf([...before, ...FEATURES, ...rest], { test }),
    files: { input: SALES },
    // Spark gives a class with no rows a probability that is only nearly 0.
    relativeTo: "row",
  };
}

/** Models inside whole notebooks, with test rows and missing labels. */
export function modelTrials(): Trial[] {
  const indexer = {
    stage: "StringIndexer",
    params: { inputCol: "kind", outputCol: "label", handleInvalid: "keep" },
  };
  return [
    trial(
      "a target that is logged and scaled in place, and denormalized",
      [
        { stage: "Log", params: { inputCols: ["price"], replace: true } },
        { stage: "MinMaxScaler", params: { inputCols: ["price"], replace: true } },
      ],
      { stage: "LinearRegression", params: { labelCol: "price", regParam: 0.02 } },
      { stage: "Denormalize", params: { of: "s2", inputCols: ["prediction"], outputCols: ["restored"] } },
      { stage: "Denormalize", params: { of: "s1", inputCols: ["restored"], replace: true } },
    ),
    trial("a text target", [indexer], { stage: "LogisticRegression", params: { regParam: 0.1 } }),
    trial("a true/false target", [], {
      stage: "LogisticRegression",
      params: { labelCol: "sold", regParam: 0.1 },
    }),
    trial("neighbours of a text target", [indexer], { stage: "KNeighborsClassifier", params: { k: 3 } }),
    trial("clusters", [], { stage: "KMeans", params: { k: 3 } }),
  ];
}
