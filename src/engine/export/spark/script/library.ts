import { definitionsIn, LINE_WIDTH, namesUsedIn } from "../../python/literals";
import { READING_RULES } from "../../reading/rules";
import { SAVED_BY } from "../model/metadata";
import output from "./output_folder.py?raw";
import { PIPELINE_HELPERS } from "./pipeline-helpers";
import cells from "./spark_cells.py?raw";
import rows from "./spark_rows.py?raw";

const HELPERS = {
  ...READING_RULES,
  ...definitionsIn(cells, rows),
  ...PIPELINE_HELPERS,
  ...definitionsIn(output.replace("SAVED_BY", SAVED_BY)),
};

const STANDARD_IMPORTS = ["json", "os", "re", "sys", "zlib"];

/** By module, in the order of the import lines. `pyspark.ml.feature` is filled from the steps. */
const MODULES: Record<string, string[]> = {
  "collections.abc": ["Callable", "Sequence"],
  pathlib: ["Path"],
  typing: ["Any", "NamedTuple"],
  "urllib.parse": ["unquote", "urlparse"],
  uuid: ["uuid4"],
  "pyspark.errors": ["AnalysisException"],
  "pyspark.ml": ["Estimator", "Pipeline", "Transformer"],
  "pyspark.ml.feature": ["ElementwiseProduct", "SQLTransformer", "StopWordsRemover"],
  "pyspark.ml.functions": ["array_to_vector", "vector_to_array"],
  "pyspark.ml.linalg": ["DenseMatrix", "Vectors", "VectorUDT"],
  "pyspark.ml.stat": ["Summarizer"],
  "pyspark.sql": ["Column", "DataFrame", "SparkSession", "Window", "functions as F"],
  "pyspark.sql.types": ["ArrayType", "NumericType", "StringType", "StructField", "StructType"],
};

/** What a stage's variable must not be called. */
export const RESERVED_VARIABLES: readonly string[] = [
  ...Object.keys(HELPERS),
  ...STANDARD_IMPORTS,
  ..."spark data pipeline model result read row name value round pd".split(" "),
];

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
  const members = Object.entries(MODULES).map(([module, known]) => {
    const offered = module === "pyspark.ml.feature" ? [...new Set([...known, ...classes])].sort() : known;
    const names = offered.filter((name) => used.has(name.split(" as ").at(-1)!));
    return names.length > 0 && importLine(module, names);
  });
  const isSpark = (line: string | false): boolean => line !== false && line.startsWith("from pyspark");
  const groups = [
    [
      ...STANDARD_IMPORTS.map((name) => used.has(name) && `import ${name}`),
      ...members.filter((line) => !isSpark(line)),
    ],
    [used.has("pd") && "import pandas as pd", ...members.filter(isSpark)],
  ];
  return groups
    .map((lines) => lines.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n");
}
