import { type CategoryMaps, valuesOfMap } from "../../../stages/categories/category-maps";
import { UNKNOWN_LABEL } from "../../../stages/categories/indices";
import {
  ALL_ROWS,
  encodingsOf,
  type TargetStats,
  type TargetType,
} from "../../../stages/categories/target-stats";
import type { BothForms, SingleForm } from "../../../stages/core/column-forms";
import { getColumn } from "../../../table/table";
import { quoted } from "../../../wording";
import { float, type PythonCode } from "../../python/literals";
import { call, type Line, lines, py } from "../../python/template";
import { type Family, NoEquivalent, type Step } from "../step";
import { pairsOf } from "./bins";
import { PINNED, X } from "./feature-wise";

type EncoderStep<P, F> = Step<BothForms & { handleInvalid: string } & P, F>;

function orderedLabels(text: PythonCode, order: string): PythonCode {
  if (order === "alphabetAsc") return py`sorted(set(${text}.dropna()))`;
  if (order === "alphabetDesc") return py`sorted(set(${text}.dropna()), reverse=True)`;
  return order === "frequencyAsc" ? py`by_frequency(${text}, ascending=True)` : py`by_frequency(${text})`;
}

function stringIndexer(
  step: EncoderStep<{ stringOrderType: string }, { labelsArray: string[][] }>,
): PythonCode {
  const { params, fitted, pinned, input: table } = step.run;
  const keeps = params.handleInvalid === "keep";
  const pairs = pairsOf(step);
  const indexed = pairs.map(({ input, output }, at) => {
    const labels = step.variable("labels");
    const { type } = getColumn(table, input);
    const text = type === "text" ? py`df[${input}]` : py`text`;
    const count = keeps ? py`len(${labels}) + 1` : py`len(${labels})`;
    step.note(output, {
      categories: {
        count,
        labels: keeps ? py`[*${labels}, ${UNKNOWN_LABEL}]` : labels,
        holdsOnlyThese: true,
      },
    });
    return lines(
      type === "number" && py`text = df[${input}].map(java_text, na_action="ignore")`,
      type === "boolean" && py`text = df[${input}].map({True: "true", False: "false"})`,
      py`${labels} = ${pinned ? fitted.labelsArray[at] : orderedLabels(step.training(text), params.stringOrderType)}`,
      py`df[${output}] = index_in(${labels}, ${text})${keeps ? py`.fillna(len(${labels}))` : py``}`,
    );
  });
  const outputs = pairs.map(({ output }) => output);
  return lines(
    pinned && PINNED,
    ...indexed,
    step.handleMissing(params.handleInvalid, outputs, "a label is missing or unseen"),
  );
}

function indexToString(step: Step<SingleForm & { labels?: string[] }>): PythonCode {
  const { inputCol, labels: given } = step.run.params;
  const known = given?.length ? given : step.facts(inputCol).categories?.labels;
  return lines(
    !known && step.carried(`the labels of ${quoted(inputCol)}`),
    py`
      names = ${known ?? getColumn(step.run.input, inputCol, "number").categories!.labels!}
      ${step.refuse(py`(df[${inputCol}] <= -1) | (df[${inputCol}] >= len(names))`, "an index has no label")}
      df[${step.output}] = np.trunc(df[${inputCol}]).map(dict(enumerate(names))).astype("str")`,
  );
}

/** How many categories a column of indices has, if it says so, and the caveat if that is a constant. */
export function categoryCount(
  step: Step<unknown, unknown>,
  name: string,
): [count?: PythonCode, caveat?: Line] {
  const known = step.facts(name).categories;
  if (known) return [known.count];
  const { categories } = getColumn(step.run.input, name, "number");
  return categories ? [py`${categories.count}`, step.carried(`the categories of ${quoted(name)}`)] : [];
}

function oneHotEncoder(step: EncoderStep<{ dropLast: boolean }, { categorySizes: number[] }>): PythonCode {
  const { params, fitted, pinned } = step.run;
  const keeps = params.handleInvalid === "keep";
  const size = [py`count - 1`, py`count`, py`count + 1`][1 + Number(keeps) - Number(params.dropLast)];
  const encoded = pairsOf(step).map(({ input, output }, at) => {
    const column = py`df[${input}]`;
    const [count, caveat] = pinned ? [py`${fitted.categorySizes[at]}`] : categoryCount(step, input);
    const isSound = !pinned && step.facts(input).categories?.holdsOnlyThese;
    const unseen = py`(${column} < 0) | (${column} >= count)`;
    const encoder = call("OneHotEncoder", [], {
      categories: [py`np.arange(${size})`],
      handle_unknown: "ignore",
      sparse_output: step.staysSparse(output) ? undefined : false,
    });
    const index = py`np.trunc(${keeps ? py`${column}.mask(${unseen}, count)` : column}).fillna(-1)`;
    step.note(output, { learnedSlots: !pinned });
    return lines(
      caveat,
      py`count = ${count ?? py`int(${step.training(column)}.max()) + 1`}`,
      !isSound && !keeps && step.refuse(unseen, "an index is outside the categories"),
      py`encoder = ${encoder}`,
      !isSound && py`index = ${index}`,
      step.store([output], py`encoder.fit_transform(${isSound ? py`df[[${input}]]` : py`index.to_frame()`})`),
      !isSound && py`df[${output}] = df[${output}].where(${column}.notna(), None)`,
    );
  });
  return lines(
    pinned && PINNED,
    params.dropLast && py`# As in Spark, the last category gets no slot: it is the row of zeros.`,
    ...encoded,
  );
}

function targetEncoder(
  step: EncoderStep<
    { labelCol: string; targetType: TargetType; smoothing: number },
    { stats: TargetStats[] }
  >,
): PythonCode {
  const { params, fitted, pinned } = step.run;
  const keeps = params.handleInvalid === "keep";
  const pairs = pairsOf(step);
  const encoded = pairs.map(({ input, output }, at) => {
    const means = step.variable("means");
    const known = new Map(
      [...encodingsOf(fitted.stats[at], params)].map(([key, value]) => [key, float(value.encoded)]),
    );
    const overall = known.get(ALL_ROWS)!;
    known.delete(ALL_ROWS);
    const fit = pinned
      ? py`${means}, overall = pd.Series(${known}), ${overall}`
      : py`
        groups = target.groupby(category)
        weight, overall = groups.size() / (groups.size() + ${params.smoothing}), target.mean()
        ${means} = weight * groups.mean() + (1 - weight) * overall`;
    step.note(output, { categories: { count: py`len({*${means}, ${pinned ? overall : py`overall`}})` } });
    return py`
      category = df[${input}].mask(df[${input}] < 0, -2).fillna(-1)  # missing is a category of its own
      ${fit}
      df[${output}] = category.map(${means})${keeps ? py`.fillna(overall)` : py``}`;
  });
  return lines(
    pinned
      ? PINNED
      : py`
        # Not scikit-learn's TargetEncoder: it cross-fits, so a training row would get another value.
        target = ${step.training(py`df[${params.labelCol}]`)}.dropna()`,
    ...encoded,
    step.handleMissing(
      params.handleInvalid,
      pairs.map(({ output }) => output),
      "a category is unseen",
    ),
  );
}

/** Each slot is indexed by itself, in a dense matrix. */
const MOST_INDEXED_SLOTS = 4096;

function vectorIndexer(
  step: Step<
    SingleForm & { maxCategories: number; handleInvalid: string },
    { numFeatures: number; categoryMaps: CategoryMaps }
  >,
): PythonCode {
  const { params, fitted, pinned } = step.run;
  if (fitted.numFeatures > MOST_INDEXED_SLOTS) throw new NoEquivalent("its vector is too wide to make dense");
  const given = (): Map<number, PythonCode[]> =>
    new Map(
      Object.entries(fitted.categoryMaps).map(([slot, map]) => [Number(slot), valuesOfMap(map).map(float)]),
    );
  const index = py`
    categories = ${pinned ? given() : py`few_values(${step.training(X)}, ${params.maxCategories})`}
    unseen = pd.Series(False, df.index)
    for slot, values in categories.items():
        found = index_in(values, pd.Series(X[:, slot], df.index).dropna()).reindex(df.index)
        unseen |= found.isna()
        X[:, slot] = found.fillna(len(values))`;
  return lines(
    pinned && PINNED,
    step.mapVector(params.inputCol, index, X, false),
    step.handleInvalid(params.handleInvalid, py`unseen`, "a value is missing or unseen"),
  );
}

export const categories: Family = {
  stages: {
    StringIndexer: stringIndexer,
    IndexToString: indexToString,
    OneHotEncoder: oneHotEncoder,
    TargetEncoder: targetEncoder,
    VectorIndexer: vectorIndexer,
  },
  helpers: [
    py`
      def by_frequency(column, ascending=False):
          """Labels by their count, and ties from A to Z. OrdinalEncoder would go from A to Z alone."""
          counts = column.value_counts().sort_index()
          return list(counts.sort_values(ascending=ascending, kind="stable").index)`,
    py`
      def index_in(labels, column):
          """Each value's position among the labels, or NaN."""
          return column.map({label: index for index, label in enumerate(labels)}).astype(float)`,
    py`
      def few_values(X, most):
          """The values of each slot that has few. Zero comes first, and the rest rise."""
          distinct = {slot: np.unique(x) for slot, x in enumerate(X.T)}
          return {slot: sorted(x, key=bool) for slot, x in distinct.items() if len(x) <= most}`,
  ],
};
