import { comparedColumns } from "../../../stages/cleaning/columns";
import { type Condition, wantedNumber } from "../../../stages/cleaning/conditions";
import { type BothForms, columnPairs } from "../../../stages/core/column-forms";
import type { FeatureWise } from "../../../stages/core/feature-wise";
import { getColumn } from "../../../table/table";
import { quotedList } from "../../../wording";
import { float, PythonCode, type PythonValue } from "../../python/literals";
import { call, joined, lines, numbers, py, unless } from "../../python/template";
import type { Family, Step } from "../step";
import { featureWise, isExtreme, PINNED, someFeature, X } from "./feature-wise";
import { GROUP_HELPERS, groupBy } from "./group-by";

type ColumnsStep = Step<{ inputCols: string[]; outputCols?: string[]; how?: string }>;

const present = (step: ColumnsStep): string[] =>
  step.run.params.inputCols.filter((name) => !step.facts(name).absent);

function renameColumns(step: ColumnsStep): PythonCode {
  const { inputCols, outputCols = inputCols } = step.run.params;
  const renamed = new Map(present(step).map((name) => [name, outputCols[inputCols.indexOf(name)]]));
  const facts = inputCols.map((name) => step.facts(name));
  outputCols.forEach((name, at) => step.state.facts.set(name, facts[at]));
  const absent = outputCols.filter((_, at) => facts[at].absent);
  return lines(
    absent.length > 0 &&
      step.state.caveats.warn(`The output also lacks ${quotedList(absent)}, renamed from what was left out.`),
    py`df = df.rename(columns=${renamed})`,
  );
}

/** Nothing when every column is compared. */
function comparedNames({ run: { input, params } }: ColumnsStep): string[] | undefined {
  const names = comparedColumns(input, params.inputCols).map(({ name }) => name);
  return !params.inputCols?.length && names.length === input.columns.length ? undefined : names;
}

function dropDuplicates(step: ColumnsStep): PythonCode {
  const { input, params } = step.run;
  const subset = comparedNames(step);
  if (comparedColumns(input, params.inputCols).every(({ type }) => type !== "tokens" && type !== "vector"))
    return py`df = ${call("df.drop_duplicates", [], { subset })}`;
  return py`df = df[~${subset ? py`df[${subset}]` : py`df`}.map(lambda cell: str(plain(cell))).duplicated()]  # lists compare as text`;
}

const COMPARISONS: Record<string, string> = {
  "=": "==",
  "!=": "!=",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};

function rowTest(step: Step<unknown>, { column: name, operator, value = "" }: Condition): PythonCode {
  const cells = py`df[${name}]`;
  if (operator === "isMissing") return py`${cells}.isna()`;
  if (operator === "isPresent") return py`${cells}.notna()`;
  if (operator === "contains") return py`${cells}.str.contains(${value}, regex=False)`;
  if (operator === "startsWith") return py`${cells}.str.startswith(${value})`;
  const { type } = getColumn(step.run.input, name);
  let wanted: PythonValue = value;
  if (type === "number") wanted = wantedNumber(type, value);
  if (type === "boolean") wanted = wantedNumber(type, value) === 1;
  if (type === "date")
    wanted = py`pd.Timestamp(${new Date(wantedNumber(type, value)).toISOString().slice(0, -1)})`;
  const test = py`(${cells} ${new PythonCode(COMPARISONS[operator])} ${wanted})`;
  return operator === "!=" || type === "boolean" ? py`(${cells}.notna() & ${test})` : test;
}

function filterRows(step: Step<{ conditions: Condition[]; match: string }>): PythonCode {
  const { conditions, match } = step.run.params;
  if (conditions.length === 0) return py`# It has no conditions, so every row stays.`;
  const tests = conditions.map((condition) => rowTest(step, condition));
  if (tests.length === 1) return py`df = df[${tests[0]}]`;
  return py`
    df = df[
        ${joined(tests, match === "all" ? "\n& " : "\n| ")}
    ]`;
}

function imputer(
  step: Step<BothForms & { strategy: string; missingValue: number }, { surrogateDF: number[] }>,
): PythonCode {
  const { params, fitted, pinned, input, added } = step.run;
  const inputs = columnPairs(params, "").map((pair) => pair.input);
  const training = step.training(X);
  const filled = py`np.where(np.isnan(X), fill, X)`;
  const isPlain = params.strategy !== "median" && !someFeature(input, inputs, isExtreme);
  const byNumpy = {
    mean: py`fill = np.nanmean(${training}, axis=0)`,
    median: py`
      # Not SimpleImputer: it averages the middle two values, where Spark takes the lower one.
      fill = np.nanquantile(${training}, 0.5, axis=0, method="inverted_cdf")`,
    mode: py`fill = stats.mode(${training}, nan_policy="omit").mode`,
  }[params.strategy];
  const estimator = call("SimpleImputer", [], {
    strategy: params.strategy === "mode" ? "most_frequent" : "mean",
  });
  const usesEstimator = isPlain && !pinned;
  return lines(
    py`X = ${step.matrix(inputs)}`,
    !Number.isNaN(params.missingValue) && py`X = np.where(X == ${params.missingValue}, np.nan, X)`,
    pinned ? lines(PINNED, py`fill = ${numbers(fitted.surrogateDF)}`) : !isPlain && byNumpy,
    step.store(
      added.map(({ name }) => name),
      usesEstimator ? py`${estimator}.fit(${training}).transform(X)` : filled,
    ),
  );
}

export const cleaning: Family = {
  stages: {
    KeepColumns: (step: ColumnsStep) => py`df = df[${present(step)}]`,
    DropColumns: (step: ColumnsStep) => py`df = df.drop(columns=${present(step)})`,
    RenameColumns: renameColumns,
    FilterRows: filterRows,
    DropMissing: (step: ColumnsStep) =>
      py`df = ${call("df.dropna", [], { subset: comparedNames(step), how: unless("any", step.run.params.how) })}`,
    DropDuplicates: dropDuplicates,
    Imputer: imputer,
    GroupBy: groupBy,
    Clip: (step: Step<FeatureWise & { min?: number; max?: number }>) => {
      const [min, max] = [step.run.params.min, step.run.params.max].map((end) =>
        end === undefined ? null : float(end),
      );
      return featureWise(step, undefined, (x) => py`np.clip(${x}, ${min}, ${max})`);
    },
    Round: (step: Step<FeatureWise & { scale: number }>) =>
      featureWise(step, undefined, (x) => py`round_half_up(${x}, ${step.run.params.scale})`),
  },
  helpers: [
    ...GROUP_HELPERS,
    py`
      def round_half_up(X, decimals):
          """Rounds the digits as written, halves away from zero. np.round sends halves to the even side."""
          step = Decimal(1).scaleb(-decimals)
          rule = Context(prec=999, rounding=ROUND_HALF_UP)

          def one(x):
              return float(rule.quantize(Decimal(str(x)), step)) + 0.0 if np.isfinite(x) else x

          return np.reshape([one(x) for x in X.flat], X.shape)`,
  ],
};
