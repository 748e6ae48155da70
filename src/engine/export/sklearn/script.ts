import { namesUsedIn, PythonCode } from "../python/literals";
import { joined } from "../python/template";

const STANDARD_IMPORTS = [
  "gzip",
  "io",
  "json",
  "os",
  "re",
  "shutil",
  "sys",
  "tempfile",
  "unicodedata",
  "zlib",
];
const STANDARD_MEMBERS: Record<string, string[]> = {
  "collections.abc": ["Callable", "Iterable", "Iterator", "Sequence"],
  decimal: ["ROUND_HALF_UP", "Context", "Decimal"],
  itertools: ["islice"],
  typing: ["Any"],
  "urllib.parse": ["unquote", "urlparse"],
};
const ALIASES = { np: "numpy", pd: "pandas", pq: "pyarrow.parquet" };
const MEMBERS: Record<string, string[]> = {
  scipy: ["fft", "sparse", "stats"],
  "sklearn.datasets": ["load_svmlight_file"],
  "sklearn.decomposition": ["PCA"],
  "sklearn.feature_extraction.text": ["CountVectorizer"],
  "sklearn.feature_selection": ["f_classif", "f_regression"],
  "sklearn.impute": ["SimpleImputer"],
  "sklearn.preprocessing": [
    "MaxAbsScaler",
    "MinMaxScaler",
    "OneHotEncoder",
    "PolynomialFeatures",
    "PowerTransformer",
    "QuantileTransformer",
    "StandardScaler",
    "normalize",
  ],
  "sklearn.utils": ["murmurhash3_32"],
};

const namesIn = ({ source }: PythonCode): string[] => [...namesUsedIn(source)];

function importsFor(used: ReadonlySet<string>): PythonCode {
  const standard = STANDARD_IMPORTS.filter((name) => used.has(name)).map((name) => `import ${name}`);
  const aliased = Object.entries(ALIASES).flatMap(([alias, name]) =>
    used.has(alias) ? [`import ${name} as ${alias}`] : [],
  );
  const membersOf = (modules: Record<string, string[]>): string[] =>
    Object.entries(modules).flatMap(([module, all]) => {
      const names = all.filter((name) => used.has(name));
      return names.length > 0 ? [`from ${module} import ${names.join(", ")}`] : [];
    });
  const groups = [
    [...standard, ...membersOf(STANDARD_MEMBERS)],
    [...aliased, ...membersOf(MEMBERS)],
  ];
  return new PythonCode(groups.map((group) => group.join("\n")).join("\n\n"));
}

/** A whole script: its `functions`, with only the imports and `helpers` that they lead to. */
export function assembleScript(
  heading: PythonCode,
  functions: readonly PythonCode[],
  helpers: readonly PythonCode[],
  main: PythonCode,
): string {
  const byName = new Map(helpers.map((helper) => [/^(?:def |class )?(\w+)/.exec(helper.source)![1], helper]));
  const used = new Set([...functions, main].flatMap(namesIn));
  // A set's iterator also visits what is added on the way.
  for (const name of used)
    if (byName.has(name)) for (const inner of namesIn(byName.get(name)!)) used.add(inner);
  const needed = [...byName].flatMap(([name, helper]) => (used.has(name) ? [helper] : []));
  const top = joined([heading, importsFor(used)], "\n\n");
  return `${joined([top, ...functions, ...needed, main], "\n\n\n").source}\n`;
}
