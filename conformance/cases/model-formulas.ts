import type { RawParams } from "../../src/engine/problems";
import { parseFormula, resolveTerms } from "../../src/engine/stages/vectors/r-terms";
import type { Case, Columns, Probe } from "../case";
import { draws } from "../tables";

/** Synthetic. */
const TABLE: Columns = {
  y: [1, 0, 0, 2.5, 1, 0, 1],
  city: ["b", "a", "b", "c", "b", "a", "d"],
  size: ["S", "L", "L", "S", "L", "S", "S"],
  h: [3, 8, 5, 2, 7, -1, 0],
  ok: [true, false, true, true, false, false, true],
  v: [
    [1, 2],
    [0, 1],
    [3, 0],
    [2, 2],
    [1, 1],
    [0, 0],
    [5, 4],
  ],
};
const MISSING: Columns = {
  y: ["p", "q", "q", "p", null, "p", "q", "q"],
  city: [null, null, "b", "a", "b", "a", "b", "b"],
  size: ["S", "S", "L", "S", "L", null, "L", "S"],
  h: [3, 8, null, 2, 7, 1, null, 4],
};
const UNSEEN: Columns = {
  y: [1, 0],
  city: ["new", "a"],
  size: ["S", "L"],
  h: [1, 2],
  ok: [true, false],
  v: [
    [1, 1],
    [2, 2],
  ],
};

function formula(text: string, params: RawParams = {}, more: Partial<Case> = {}): Case {
  const name = `RFormula ${text} ${JSON.stringify(params)}${more.apply ? " on another table" : more.table ? " with missing values" : ""}`;
  return {
    name,
    table: TABLE,
    stages: [{ stage: "RFormula", params: { formula: text, ...params } }],
    ...more,
  };
}

function hint(params: RawParams, name: string, v: Columns[string], refuses?: true): Case {
  const stages = [{ stage: "VectorSizeHint", params: { inputCol: "v", ...params } }];
  return {
    name: `VectorSizeHint ${JSON.stringify(params)} on ${name}`,
    table: { id: [1, 2, 3], v },
    stages,
    refuses,
  };
}

const [COMPLETE, INCOMPLETE] = [
  [
    [1, 2],
    [3, 4],
    [5, 6],
  ],
  [[1, 2], null, [5, 6]],
];

export const cases: Case[] = [
  ...[
    "y ~ .",
    "y ~ . - v - 1",
    "y ~ 0 + city:h + size + city",
    "y ~ city * size - city",
    "y ~ (city + h + size)^2",
    "y ~ size:h + h:size",
    "y ~ h:. - (v:h + h:ok - ok)",
    "ok ~ h",
    "city ~ h + size",
    "~ h + city",
    "absent ~ h",
  ].map((text) => formula(text)),
  ...["frequencyAsc", "alphabetAsc", "alphabetDesc"].map((order) =>
    formula("size ~ city", { stringIndexerOrderType: order }),
  ),
  formula("y ~ h", { forceIndexLabel: true, featuresCol: "f", labelCol: "l" }),
  formula("y ~ h", { labelCol: "y" }),
  formula(
    "y ~ h:ok + city:v",
    {},
    {
      differs:
        "RFormula multiplies true/false columns and any vector, where Spark refuses the first and a vector that does not describe its slots.",
    },
  ),
  formula("city ~ h", { labelCol: "y" }, { refuses: true }),
  formula("v ~ h", {}, { refuses: true }),
  formula("y ~ h + nothing", {}, { refuses: true }),
  ...["error", "skip", "keep"].flatMap((handleInvalid) => {
    const refuses = handleInvalid === "error";
    return [
      formula("y ~ .", { handleInvalid }, { table: MISSING, refuses }),
      formula("y ~ city + city:h", { handleInvalid }, { apply: UNSEEN, refuses }),
    ];
  }),
  hint({ size: 2 }, "complete vectors", COMPLETE),
  hint({ size: 3 }, "complete vectors", COMPLETE, true),
  hint({ size: 3, handleInvalid: "optimistic" }, "complete vectors", COMPLETE, true),
  hint({ size: 2, handleInvalid: "optimistic" }, "a missing vector", INCOMPLETE),
  hint({ size: 2 }, "a missing vector", INCOMPLETE, true),
  hint({ size: 2, handleInvalid: "skip" }, "a missing vector", INCOMPLETE),
];

function randomFormulas(count: number): string[] {
  const stock = draws(15, 100 * count, (draw) => draw);
  const pick = (items: string): string => items[Math.floor(stock.pop()! * 0.999 * items.length)];
  const side = (depth: number): string => {
    if (depth === 0 || pick("ny...") === "y") return pick("aabbccdd..01");
    const joined = `${side(depth - 1)} ${pick("+++--:*")} ${side(depth - 1)}`;
    return { p: `(${joined})`, s: depth === 1 ? `(${joined})^2` : joined }[pick("pppps..")] ?? joined;
  };
  return Array.from({ length: count }, () => `y ~ ${side(3)}`);
}

const FORMULAS = randomFormulas(300);

/** As Spark prints it. */
function resolved(text: string): string {
  const parsed = parseFormula(text);
  const terms = resolveTerms(parsed, ["a", "b", "c", "d"]).map((term) =>
    term.length > 1 ? `{${term}}` : term,
  );
  return `ResolvedRFormula(label=y, terms=[${terms}], hasIntercept=${parsed.hasIntercept})`;
}

export const probes: Probe[] = [
  {
    name: "the terms and intercept of 300 random formulas",
    python: "formula_terms",
    input: FORMULAS,
    judge(answer) {
      const expected = answer as string[];
      const wrong = FORMULAS.filter((text, at) => resolved(text) !== expected[at]).sort(
        (a, b) => a.length - b.length,
      );
      const examples = wrong
        .slice(0, 5)
        .map((text) => `${text} gives ${resolved(text)}, not ${expected[FORMULAS.indexOf(text)]}`);
      return wrong.length > 0 ? `${wrong.length} differ:\n${examples.join("\n")}` : undefined;
    },
  },
];
