import type { BothForms, SingleForm } from "../../../stages/core/column-forms";
import type { Language } from "../../../stages/text/stop-words/languages";
import STOP_WORDS from "../../../stages/text/stop-words/lists.json";
import { getColumn } from "../../../table/table";
import { float, type PythonCode } from "../../python/literals";
import { call, type Line, lines, numberRows, numbers, py, unless } from "../../python/template";
import { type Family, NoEquivalent, type Step } from "../step";
import { pairsOf } from "./bins";
import { applied, PINNED, X } from "./feature-wise";
import { PATTERN_HELPERS, pythonPattern } from "./pattern";

type TextStep<P = unknown, F = unknown> = Step<SingleForm & P, F>;

const inputOf = ({ run }: TextStep): PythonCode => py`df[${run.params.inputCol}]`;

function eachRow(step: TextStep, variable: PythonCode, tokens: PythonCode): PythonCode {
  return py`
    df[${step.output}] = [
        ${tokens}
        for ${variable} in ${inputOf(step)}
    ]`;
}

function regexTokenizer(
  step: TextStep<{ pattern: string; gaps: boolean; toLowercase: boolean; minTokenLength: number }>,
): PythonCode {
  const { pattern, gaps, toLowercase, minTokenLength } = step.run.params;
  const { compiled, isPlain, hasWordBoundary } = pythonPattern(pattern);
  const text = toLowercase ? py`text.lower()` : py`text`;
  const split = isPlain && minTokenLength > 0 ? py`pattern.split(${text})` : py`java_split(pattern, ${text})`;
  const matches = isPlain
    ? py`pattern.findall(${text})`
    : py`[match[0] for match in java_matches(pattern, ${text})]`;
  const found = gaps ? split : matches;
  const isLong =
    minTokenLength === 1 ? py`token` : py`len(token.encode("utf-16-le")) >= 2 * ${minTokenLength}`;
  return lines(
    hasWordBoundary &&
      step.state.caveats.warn(
        "RegexTokenizer's pattern has a word boundary. Python places it otherwise than Java beside combining accents and signs such as ² or ½.",
      ),
    py`pattern = ${compiled}`,
    minTokenLength > 1 && py`# Java measures a token in UTF-16 units, so an emoji counts as 2.`,
    eachRow(step, py`text`, minTokenLength === 0 ? found : py`[token for token in ${found} if ${isLong}]`),
  );
}

function stopWordsRemover(
  step: Step<
    BothForms & { language: Language; stopWords?: string[]; caseSensitive: boolean; locale: string }
  >,
): PythonCode {
  const { language, stopWords = STOP_WORDS[language].split(" "), caseSensitive, locale } = step.run.params;
  if (!caseSensitive && locale === "lt") throw new NoEquivalent("Python lacks the Lithuanian rules of case");
  const lowered = ["tr", "az"].includes(locale) ? py`turkish_lower(word)` : py`word.lower()`;
  const folded = caseSensitive ? py`word` : lowered;
  return lines(
    py`stop_words = ${stopWords}`,
    py`stop_words = ${caseSensitive ? py`set(stop_words)` : py`{${folded} for word in stop_words}`}`,
    ...pairsOf(step).map(
      ({ input, output }) => py`
      df[${output}] = [
          [word for word in words if ${folded} not in stop_words] for words in df[${input}]
      ]`,
    ),
  );
}

function storeCounts(step: Step<unknown, unknown>, ...code: Line[]): PythonCode {
  return lines(...code, step.store([step.output], X, true));
}

function hashingTF(step: TextStep<{ numFeatures: number; binary: boolean }>): PythonCode {
  const { numFeatures, binary } = step.run.params;
  const words = binary ? py`set(words)` : py`words`;
  return storeCounts(
    step,
    py`X = hashed([[(word, 1) for word in ${words}] for words in ${inputOf(step)}], ${numFeatures})`,
    binary && py`X = X.sign()`,
  );
}

function featureHasher(
  step: Step<{ inputCols: string[]; numFeatures: number; categoricalCols?: string[] }>,
): PythonCode {
  const { inputCols, numFeatures, categoricalCols } = step.run.params;
  const terms = inputCols.map((name) => {
    const { type } = getColumn(step.run.input, name);
    const text = type === "text" ? py`x` : type === "boolean" ? py`str(x).lower()` : py`java_text(x)`;
    const term =
      type === "number" && !categoricalCols?.includes(name)
        ? py`(${name}, x)`
        : py`(${`${name}=`} + ${text}, 1)`;
    return py`[None if pd.isna(x) else ${term} for x in df[${name}]]`;
  });
  return storeCounts(
    step,
    py`
    terms = ${terms}
    X = hashed([filter(None, row) for row in zip(*terms)], ${numFeatures})`,
  );
}

function countVectorizer(
  step: TextStep<
    { vocabSize: number; minDF: number; maxDF?: number; minTF: number; binary: boolean },
    { vocabulary: string[] }
  >,
): PythonCode {
  const {
    params: { vocabSize, minDF, maxDF, minTF, binary },
    fitted,
    pinned,
  } = step.run;
  if (fitted.vocabulary.length === 0) throw new NoEquivalent("its vocabulary is empty");
  if (!pinned) step.note(step.output, { learnedSlots: true });
  // To scikit-learn an int is a number of rows, and a float a share of them.
  const counter = call("CountVectorizer", [], {
    analyzer: py`list`,
    min_df: minDF > 0 && minDF < 1 ? minDF : unless(1, Math.max(1, Math.ceil(minDF))),
    max_df:
      maxDF === undefined
        ? undefined
        : maxDF < 1
          ? float(maxDF)
          : Math.min(Math.floor(maxDF), Number.MAX_SAFE_INTEGER),
  });
  const fit = py`
    counter = ${counter}
    counts = counter.fit_transform(${step.training(inputOf(step))})
    total = dict(zip(counter.get_feature_names_out(), np.ravel(counts.sum(axis=0))))
    # Spark puts the most frequent word first, where scikit-learn goes from A to Z.
    vocabulary = sorted(total, key=lambda word: (-total[word], word.encode("utf-16-be")))[:${vocabSize}]`;
  const least =
    minTF >= 1
      ? py`${minTF}`
      : py`${minTF} * np.repeat(${inputOf(step)}.map(len).to_numpy(), np.diff(X.indptr))`;
  return storeCounts(
    step,
    pinned ? lines(PINNED, py`vocabulary = ${fitted.vocabulary}`) : fit,
    py`X = CountVectorizer(analyzer=list, vocabulary=vocabulary).transform(${inputOf(step)})`,
    minTF !== 1 && minTF !== 0 && py`X.data[X.data < ${least}] = 0`,
    binary && py`X = X.sign()`,
  );
}

function idf(step: TextStep<{ minDocFreq: number }, { idf: number[] }>): PythonCode {
  const { params, fitted, pinned } = step.run;
  const known = step.training(X);
  const fit = lines(
    py`
      # Not TfidfTransformer: it adds 1 to each weight, and scales each row to length 1.
      rows_with = (${known} > 0).sum(axis=0)
      weights = np.log((${known}.shape[0] + 1) / (rows_with + 1))`,
    params.minDocFreq > 0 && py`weights[rows_with < ${params.minDocFreq}] = 0`,
  );
  const weighted = applied((x, of) => py`${x} * ${of(py`weights`)}`, step.staysSparse());
  return step.mapVector(
    params.inputCol,
    pinned ? lines(PINNED, py`weights = ${numbers(fitted.idf)}`) : fit,
    weighted,
  );
}

function word2Vec(step: TextStep<unknown, { words: string[]; vectors: number[][] }>): PythonCode {
  const { fitted, pinned } = step.run;
  if (!pinned) throw new NoEquivalent("scikit-learn cannot train word vectors (pin the stage to carry them)");
  return py`
    ${PINNED}
    position = {word: at for at, word in enumerate(${fitted.words})}
    vectors = ${numberRows(fitted.vectors)}.astype(np.float32).astype(float)
    # As in Spark, unknown words add nothing, but count in the average.
    ${eachRow(step, py`words`, py`vectors[[position[word] for word in words if word in position]].sum(axis=0) / max(len(words), 1)`)}`;
}

export const text: Family = {
  stages: {
    Tokenizer: (step: TextStep) => py`
      space = re.compile(r"\s", re.ASCII)
      df[${step.output}] = [java_split(space, text.lower()) for text in ${inputOf(step)}]`,
    RegexTokenizer: regexTokenizer,
    StopWordsRemover: stopWordsRemover,
    NGram: (step: TextStep<{ n: number }>) =>
      eachRow(
        step,
        py`words`,
        py`[" ".join(words[at : at + ${step.run.params.n}]) for at in range(len(words) - ${step.run.params.n - 1})]`,
      ),
    HashingTF: hashingTF,
    FeatureHasher: featureHasher,
    CountVectorizer: countVectorizer,
    IDF: idf,
    Word2Vec: word2Vec,
  },
  helpers: [
    ...PATTERN_HELPERS,
    py`
      def turkish_lower(word):
          return word.replace("I\u0307", "i").replace("İ", "i").replace("I", "ı").lower()`,
    py`
      def hashed(rows, size):
          """Adds each row's (term, value) pairs into slots. scikit-learn's hashers use another seed."""
          found = [(row, term, value) for row, pairs in enumerate(rows) for term, value in pairs]
          slots = [murmurhash3_32(term, seed=42) % size for _, term, _ in found]
          places = [row for row, _, _ in found], slots
          return sparse.csr_array(([value for _, _, value in found], places), (len(rows), size), float)`,
  ],
};
