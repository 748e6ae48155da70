import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { exportInputOf } from "../../testing/exports";
import { numbers, py } from "../python/template";
import { exportSklearn } from "./export-sklearn";
import { strptimeFormat } from "./read/columns";
import { pythonPattern } from "../../java-pattern/python";

// What the scripts compute is checked by running them: see conformance/exports/sklearn.
async function exported(text, drafts = [], data = {}, title = "Test") {
  const { code, notices } = await exportSklearn(await exportInputOf(text, drafts, data, title));
  const warnings = notices.filter(({ level }) => level === "warning").map(({ message }) => message);
  return { code, notices, warnings };
}

const NUMBERS = "a,b\n1,10\n2,30\n4,20\n";
const WORDS = "text,n\nred apple,1\ngreen apple,2\nred wine,3\n";
const EMBED = [
  { stage: "Tokenizer", params: { inputCol: "text", outputCol: "words" } },
  { stage: "Word2Vec", params: { inputCol: "words", outputCol: "embedding", minCount: 1, vectorSize: 2 } },
];

describe("the script", () => {
  test("uses scikit-learn's estimator, and only the imports and helpers that it needs", async () => {
    const { code, notices } = await exported(NUMBERS, [
      { stage: "MaxAbsScaler", params: { inputCols: ["a"] } },
    ]);
    expect(code).toContain("from sklearn.preprocessing import FunctionTransformer, MaxAbsScaler\n");
    expect(code.match(/(?<=^class )\w+\(\w+/gm)).toEqual([
      "AddColumns(ColumnTransformer",
      "SparkMaxAbsScaler(MaxAbsScaler",
      "InputError(SystemExit",
    ]);
    const defined = code.match(/(?<=^def )\w+/gm);
    expect(defined.slice(0, 4)).toEqual(["build_pipeline", "prepare", "read", "write"]);
    expect(defined).toContain("csv_cell");
    expect(defined).not.toContain("dates");
    expect(notices).toEqual([]);
  });

  test("carries pinned values and does not fit", async () => {
    const fitted = { mean: [0.1], std: [2] };
    const { code } = await exported(NUMBERS, [
      { stage: "StandardScaler", params: { inputCols: ["a"] }, fitted },
    ]);
    expect(code).toContain("FormulaScaler([np.array([0.1]), np.array([2.0])], centres=False)");
    expect(code).not.toContain("StandardScaler(");
  });

  test("keeps long fitted values in one constant, on one line each", async () => {
    const fitted = { quantiles: [Array.from({ length: 500 }, (_, at) => at / 7)] };
    const { code } = await exported(NUMBERS, [
      { stage: "QuantileTransformer", params: { inputCols: ["a"] }, fitted },
    ]);
    expect(code).toContain('PinnedQuantileTransformer(TABLES["quantile_transformer_quantiles"])');
    expect(code).toMatch(/^TABLES = \{\n.*\n\}$/m);
  });

  test("puts the stages that change rows in functions of their own, and says so", async () => {
    const { code } = await exported(NUMBERS, [
      { stage: "DropMissing", params: {} },
      { stage: "MinMaxScaler", params: { inputCols: ["a"] } },
      { stage: "DropDuplicates", params: {} },
      { stage: "MaxAbsScaler", params: { inputCols: ["b"] } },
    ]);
    const [build] = /^def build_pipeline[^]*?\n\n\n/m.exec(code);
    expect(build).toMatch(/through prepare_rows\(\) first[^]*leaves out drop_duplicates\(\)/);
    expect(build).not.toMatch(/df\.drop/);
    expect(code).toMatch(
      /prepare_rows\(df\)\n.*\n.*pipeline\[0:1\].*\n.*drop_duplicates\(df\)\n.*pipeline\[1:2\]/,
    );
  });

  test("holds none of the file's text but its column names", async () => {
    const { code } = await exported("Secret report\n\nname,x\nhidden,1\nprivate,2\nunseen,3\n");
    expect(code).toContain("titles=2");
    expect(code).not.toMatch(/Secret|hidden/);
  });

  test("keeps users' text inside literals and comments", async () => {
    const name = `"'\\\nboom() # PCA`;
    const drafts = [{ stage: "MinMaxScaler", params: { inputCols: ["a"], outputCols: [name] } }];
    const { code } = await exported(NUMBERS, drafts, {}, 'x\nboom()\r"""');
    expect(code).toContain(String.raw`names=["\"'\\\nboom() # PCA"]`);
    expect(code).not.toMatch(/^\s*boom|import PCA/m);
  });
});

describe("what cannot be repeated", () => {
  test("is named with all that depends on it, and the other stages stay", async () => {
    const { code, warnings } = await exported(WORDS, [
      ...EMBED,
      { stage: "Normalizer", params: { inputCol: "embedding", outputCol: "unit" } },
      { stage: "MaxAbsScaler", params: { inputCols: ["n"] } },
      { stage: "DropColumns", params: { inputCols: ["unit", "words"] } },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Word2Vec \(stage 2\) is left out.*lacks “embedding”/),
      expect.stringMatching(/^Normalizer \(stage 3\) is left out, because it needs “embedding”/),
    ]);
    expect(code.match(/# WARNING/g)).toHaveLength(2);
    expect(code).toContain("MaxAbsScaler()");
    expect(code).toContain('df.drop(columns=["words"], errors="ignore")');
  });

  test("ends the pipeline when it may change the rows", async () => {
    const { code, warnings } = await exported(WORDS, [
      ...EMBED,
      { stage: "DropDuplicates", params: {} },
      { stage: "MaxAbsScaler", params: { inputCols: ["n"] } },
    ]);
    expect(warnings[1]).toMatch(/^DropDuplicates.*leaves out “MaxAbsScaler” too/);
    expect(code).not.toContain("MaxAbsScaler()");
  });

  test("includes a file's quirks and a second table", async () => {
    const mixed = await exported("day,x\n2024-01-31,1\n31 Jan 2024,2\n");
    expect(mixed.warnings).toEqual([expect.stringContaining("mixes date formats")]);
    const second = await exported(NUMBERS, [], {
      test: { kind: "table", source: { kind: "file", name: "later.csv", key: "k" } },
    });
    expect(second.warnings).toEqual([expect.stringContaining("“later.csv”")]);
    expect(second.code).toContain("INPUT OUTPUT [TEST]");
  });

  test("includes Parquet decimals that are kept as text", async () => {
    const decimal = {
      name: "d",
      repetition_type: "REQUIRED",
      type: "INT64",
      converted_type: "DECIMAL",
      precision: 18,
      scale: 2,
    } as const;
    const file = (value) =>
      parquetWriteBuffer({
        schema: [{ name: "root", num_children: 1 }, decimal],
        columnData: [{ name: "d", data: [value] }],
      });
    expect((await exported(file(123456789012345678n))).warnings).toEqual([
      expect.stringContaining("kept as text"),
    ]);
    expect((await exported(file(12345n))).warnings).toEqual([]);
  });

  test("includes the directions of components with equal variance", async () => {
    const drafts = [
      { stage: "VectorAssembler", params: { inputCols: ["a", "b"] } },
      { stage: "PCA", params: { inputCol: "features", k: 1 } },
    ];
    expect((await exported("a,b\n1,0\n-1,0\n0,1\n0,-1\n", drafts)).notices[0].message).toContain(
      "equal variance",
    );
    expect((await exported(NUMBERS, drafts)).notices).toEqual([]);
  });
});

describe("templates", () => {
  test("turn values into literals, and indent code", () => {
    const body = py`
      a = ${"b"}
      c = ${[1, null]}`;
    const nested = py`
      if x:
          ${body}`;
    expect(nested.source).toBe('if x:\n    a = "b"\n    c = [1, None]');
  });

  test("shorten a long list of mostly one value", () => {
    expect(numbers(Array(5000).fill(2).with(7, 0.5)).source).toBe("mostly(5000, 2.0, {7: 0.5})");
  });
});

test.each([
  ["dd.MM.yyyy", "%d.%m.%Y"],
  ["MMM d, yy 'at' h:mm a", "%b %d, %y at %I:%M %p"],
  ["yyyy/M/d HH:mm:ss.SSSXXX", "%Y/%m/%d %H:%M:%S.%f%z"],
])("the date pattern %s is %s", (java, python) => expect(strptimeFormat(java)).toBe(python));

test("a pattern stays as typed only where Python reads it as Java does", () => {
  expect(pythonPattern(String.raw`[\s,]+`).compiled.source).toBe(String.raw`re.compile("[\\s,]+", re.ASCII)`);
  for (const pattern of ["a.b", "a$", "[a-z&&[^b]]", String.raw`\p{L}`, "(?i)a"])
    expect(pythonPattern(pattern).compiled.source).not.toContain("re.ASCII");
  expect(() => pythonPattern("(?<=a|bc)")).toThrow("varying length");
});
