import { LINE_WIDTH } from "../../python";
import { PIPELINE_HELPERS } from "./pipeline-helpers";
import { READING_HELPERS } from "./reading-helpers";

const HELPERS = { ...READING_HELPERS, ...PIPELINE_HELPERS };

/** By module, in the order of the import lines. `pyspark.ml.feature` is filled from the steps. */
const MODULES: Record<string, string[]> = {
  pathlib: ["Path"],
  "pyspark.ml": ["Estimator", "Pipeline", "Transformer"],
  "pyspark.ml.feature": ["ElementwiseProduct", "SQLTransformer", "StopWordsRemover"],
  "pyspark.ml.functions": ["array_to_vector", "vector_to_array"],
  "pyspark.ml.linalg": ["DenseMatrix", "Vectors", "VectorUDT"],
  "pyspark.ml.stat": ["Summarizer"],
  "pyspark.sql": ["SparkSession", "Window", "functions as F"],
  "pyspark.sql.types": ["ArrayType", "NumericType", "StringType", "StructField", "StructType"],
};

/** What a stage's variable must not be called. */
export const RESERVED_VARIABLES: readonly string[] = [
  ...Object.keys(HELPERS),
  ..."spark data pipeline model result read row name value round json sys pd".split(" "),
];

const STRINGS_AND_COMMENTS = /"""[^]*?(?<!\\)"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#.*/g;

/** The names that some code calls or reads. Attributes, strings and comments do not count. */
function namesUsedIn(code: string): Set<string> {
  return new Set(code.replace(STRINGS_AND_COMMENTS, "").match(/(?<![.\w])[A-Za-z_]\w*(?![\w=])/g));
}

/** The definitions that `code` needs, directly or through one another. */
export function helpersFor(code: string): string[] {
  const used = namesUsedIn(code);
  // A set's loop also visits what is added meanwhile.
  for (const name of used)
    if (Object.hasOwn(HELPERS, name)) for (const other of namesUsedIn(HELPERS[name])) used.add(other);
  return Object.entries(HELPERS).flatMap(([name, definition]) => (used.has(name) ? definition.trim() : []));
}

function importLine(module: string, names: string[]): string {
  const line = `from ${module} import ${names.join(", ")}`;
  return line.length <= LINE_WIDTH ? line : `from ${module} import (\n    ${names.join(",\n    ")},\n)`;
}

/** `classes` are those of `pyspark.ml.feature` that the code may use. */
export function importsFor(code: string, classes: readonly string[]): string {
  const used = namesUsedIn(code);
  const [paths, ...spark] = Object.entries(MODULES).map(([module, known]) => {
    const offered = module === "pyspark.ml.feature" ? [...new Set([...known, ...classes])].sort() : known;
    const names = offered.filter((name) => used.has(name.split(" as ").at(-1)!));
    return names.length > 0 && importLine(module, names);
  });
  const groups = [
    [used.has("json") && "import json", used.has("sys") && "import sys", paths],
    [used.has("pd") && "import pandas as pd", ...spark],
  ];
  return groups
    .map((lines) => lines.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n");
}
