import { evaluate } from "../../src/engine/expressions/evaluate";
import { toPandas } from "../../src/engine/expressions/print-pandas";
import { toSparkSql } from "../../src/engine/expressions/print-spark";
import { readFormula } from "../../src/engine/expressions/read";
import { backticked } from "../../src/engine/export/spark/sql";
import type { RawParams } from "../../src/engine/problems";
import { toPlainJson } from "../../src/engine/stages/core/params";
import { cellAt } from "../../src/engine/table/cells";
import type { Table } from "../../src/engine/table/table";
import { unwatchedTask } from "../../src/engine/task";
import { tableOf } from "../../src/engine/testing/tables";
import type { Case, CaseStage, Columns, Probe } from "../case";
import { CORNERS, EXPRESSION_TABLE, randomExpressions, type Sample } from "../expressions";
import { toJsonTable } from "../handover";

const plain = tableOf(EXPRESSION_TABLE);
const TABLE: Table = {
  ...plain,
  columns: plain.columns.map((column) => (column.name === "time" ? { ...column, hasTime: true } : column)),
};

/** By expression: Spark's cells for the user's own text, and those of each printed form that gives others. */
type Answers = Record<string, unknown[]>[];

function isSame(ours: unknown, theirs: unknown): boolean {
  const areNumbers = typeof ours === "number" && typeof theirs === "number";
  return areNumbers ? Math.abs(ours - theirs) <= 1e-12 * Math.abs(theirs) : ours === theirs;
}

/** Our evaluator against Spark on the user's text, Spark in and out of ANSI mode on ours, and pandas. */
function expressionProbe(name: string, samples: Sample[]): Probe {
  const trees = samples.map(({ formula }) => readFormula(formula, { fields: TABLE.columns }).expression);
  const expressions = trees.map((tree, at) => ({
    written: samples[at].asWritten,
    spark: toSparkSql(tree, backticked),
    pandas: toPandas(tree).source,
  }));
  return {
    name,
    python: "expressions",
    input: { table: toJsonTable(TABLE), types: { day: "date", time: "timestamp" }, expressions },
    async judge(answers) {
      const faults: string[] = [];
      for (const [at, tree] of trees.entries()) {
        const column = await evaluate(tree, TABLE, "result", unwatchedTask);
        const ours = toPlainJson(Array.from({ length: TABLE.rowCount }, (_, row) => cellAt(column, row)));
        for (const [side, cells] of Object.entries((answers as Answers)[at])) {
          const row = ours.findIndex((cell, place) => !isSame(cell, cells[place]));
          if (row >= 0)
            faults.push(
              `${samples[at].formula}, row ${row + 1}: ${JSON.stringify(ours[row])}, but ${side} gives ${JSON.stringify(cells[row])}`,
            );
        }
      }
      return faults.length > 0 ? faults.join("\n") : undefined;
    },
  };
}

export const probes: Probe[] = [
  expressionProbe("spellings and corners", CORNERS),
  expressionProbe("every form on columns and literals", randomExpressions(1, 0)),
  expressionProbe("every form on seeded random expressions", randomExpressions(2, 2)),
];

/** A stage with a form, beside the SQL that a Spark user would write for each of its columns. */
function like(stage: string, params: RawParams, sql: Record<string, string>): CaseStage {
  return { stage, params, referenceParams: { sql, replace: undefined } };
}

const formula = (expression: string, outputCol: string, more: RawParams = {}): CaseStage => ({
  stage: "Formula",
  params: { expression, outputCol, ...more },
  referenceParams: { replace: undefined },
});

const { a, b, k, s, p } = EXPRESSION_TABLE;
const few: Columns = { a, b, k, s, p };

/** Synthetic. */
const survey: Columns = {
  name: ["Bafo, Mr. Ken", "Lumi, Mrs. Ada (B. C)", null, "Tev", " Oro,  Dr. Po ", "Wu, . X"],
  signal: ["AF3/theta", "T7/alpha/2", "Pz", null, "/beta", " T8 / gamma "],
  answer: ["Yes", "no", "No internet service", " Y ", "maybe", null],
  grade: ["low", "high", "medium", null, "top", "low"],
  price: ["$1,200.50", " 7 ", "n/a", "-3e2", "1,23", null],
  when: ["31/1/2024", "5/12/2023", "30/2/2024", null, "soon", "01/02/2021"],
  seconds: [1709248200, 0, -1.5, null, 1631430017.25, 1e18],
  excel: [45351, 45351.75, 61, null, 1, 25569],
};

export const cases: Case[] = [
  {
    name: "Formula on numbers, text and conditions, and in place",
    table: few,
    stages: [
      formula("a / b + ln(abs(k))", "ratio"),
      formula("CASE WHEN ratio > 1 OR p THEN upper(s) WHEN a IS NULL THEN 'unknown' END", "label"),
      formula("regexp_extract(s, ', ([^.]+)\\\\.', 1) = 'Mr' OR a % b = 1", "flag"),
      formula("coalesce(round(a, 1), -1)", "a", { replace: true }),
    ],
  },
  {
    name: "Formula on names and text that need quoting",
    table: { "unit price": [2, null], "a`b": [3, 4], end: ["x", "${y} __THIS__"] },
    stages: [formula("`unit price` * `a``b`", "total"), formula("end || '\\'\"\\n\\\\ {0}'", "text")],
  },
  {
    name: "Formula where Spark has NaN",
    table: { a: [4, -4] },
    stages: [formula("sqrt(a) > 1", "y")],
    differs:
      "In a formula, what is not a number is missing, so sqrt(-4) > 1 is missing. Spark's NaN is greater than every number. The exports follow Scalebook.",
  },
  {
    name: "Formula on decimal literals",
    table: { a: [1] },
    stages: [formula("0.1 + 0.2 = 0.3", "y")],
    differs:
      "In a formula all numbers are doubles, so 0.1 + 0.2 is not 0.3. Spark takes these literals for exact decimals. The exports follow Scalebook.",
  },
  { name: "Formula with an unknown column", table: few, stages: [formula("a + weight", "y")], refuses: true },
  { name: "Formula that adds a truth value", table: few, stages: [formula("a + p", "y")], refuses: true },
  {
    name: "SQLTransformer that adds, filters, picks and swaps",
    table: few,
    stages: [
      {
        stage: "SQLTransformer",
        params: { statement: "SELECT *, a * b AS w, length(s) n FROM __THIS__ WHERE a > 0 OR NOT p" },
      },
      { stage: "SQLTransformer", params: { statement: "select * except (k, p) from __THIS__" } },
      {
        stage: "SQLTransformer",
        params: { statement: "SELECT b AS a, a + 1 AS b, w, s AS text FROM __THIS__ WHERE n < 12" },
      },
    ],
  },
  {
    name: "ExtractText, SplitText and TrimText",
    table: survey,
    stages: [
      like(
        "ExtractText",
        { inputCol: "name", after: ", ", before: ".", outputCol: "title" },
        {
          title:
            "if(name LIKE '%, %.%', nullif(trim(substring_index(substring_index(name, ', ', -1), '.', 1)), ''), NULL)",
        },
      ),
      like(
        "ExtractText",
        { inputCol: "signal", pattern: "\\d", outputCol: "digit" },
        { digit: "regexp_substr(signal, '[0-9]')" },
      ),
      like(
        "SplitText",
        { inputCol: "signal", separator: "/", outputCols: ["electrode", "band"] },
        {
          electrode: "nullif(trim(split(signal, '/', 2)[0]), '')",
          band: "nullif(trim(split(signal, '/', 2)[1]), '')",
        },
      ),
      like(
        "TrimText",
        { inputCols: ["name"], case: "upper", replace: true },
        { name: "upper(replace(trim(name), '  ', ' '))" },
      ),
    ],
  },
  {
    name: "YesNo, OrderCategories and ReplaceValues",
    table: survey,
    stages: [
      like(
        "YesNo",
        { inputCols: ["answer"] },
        { answer_Flag: "CASE WHEN answer LIKE 'No %' THEN 0 ELSE int(boolean(answer)) END" },
      ),
      like(
        "OrderCategories",
        { inputCols: ["grade"], order: ["low", "medium", "high"] },
        {
          grade_Rank: "nullif(array_position(array('low', 'medium', 'high'), grade), 0) - 1",
        },
      ),
      like(
        "ReplaceValues",
        {
          inputCols: ["grade", "excel"],
          replacements: [{ from: "top", to: "high" }, { from: "low" }, { from: 1, to: -1 }],
          replace: true,
        },
        {
          grade: "decode(grade, 'top', 'high', 'low', NULL, grade)",
          excel: "if(excel = 1, -1, excel)",
        },
      ),
    ],
  },
  {
    name: "ReplaceValues pools what is rare in the training rows",
    table: { city: ["a", "b", "a", "c", "B", null, "d"], code: [1, 1, 2, 2, 2, 3.5, null] },
    apply: { city: ["a", "c", "c", "c", "new", null, "B"], code: [1, 3.5, 3.5, 3.5, 9, null, 2] },
    stages: [
      like(
        "ReplaceValues",
        { inputCols: ["city", "code"], replacements: [{ from: "B", to: "b" }], minCount: 2 },
        {
          city_Replaced: "replace(city, 'B', 'b')",
          code_Replaced: "replace(string(code), '.0', '')",
        },
      ),
    ],
  },
  {
    name: "ConvertType and DateParts",
    table: survey,
    stages: [
      like(
        "ConvertType",
        { inputCols: ["price"], to: "number" },
        {
          price_Converted: "coalesce(double(try_to_number(price, '$9,999.99')), double(price))",
        },
      ),
      like(
        "ConvertType",
        { inputCols: ["when"], to: "date", format: "d/M/yyyy" },
        { when_Converted: "to_date(`when`, 'd/M/yyyy')" },
      ),
      like(
        "ConvertType",
        { inputCols: ["seconds"], to: "date", replace: true },
        { seconds: "if(seconds < 1e11, timestamp_seconds(seconds), NULL)" },
      ),
      like(
        "ConvertType",
        { inputCol: "excel", outputCol: "day", to: "date", unit: "excelDays", dateOnly: true },
        {
          day: "date_add(if(excel < 60, DATE '1899-12-31', DATE '1899-12-30'), int(excel))",
        },
      ),
      like(
        "DateParts",
        {
          inputCol: "seconds",
          prefix: "at",
          parts: [
            "year",
            "quarter",
            "month",
            "day",
            "dayOfWeek",
            "dayOfYear",
            "week",
            "hour",
            "minute",
            "isWeekend",
          ],
        },
        {
          at_Year: "year(seconds)",
          at_Quarter: "quarter(seconds)",
          at_Month: "month(seconds)",
          at_Day: "day(seconds)",
          at_DayOfWeek: "dayofweek(seconds)",
          at_DayOfYear: "dayofyear(seconds)",
          at_Week: "weekofyear(seconds)",
          at_Hour: "hour(seconds)",
          at_Minute: "minute(seconds)",
          at_IsWeekend: "int(dayofweek(seconds) IN (1, 7))",
        },
      ),
    ],
  },
];
