import type { Notice } from "../../../problems";
import {
  float,
  LINE_WIDTH,
  pythonBlock,
  pythonCall,
  PythonCode,
  pythonComment,
  type PythonValue,
} from "../../python/literals";
import type { Lowering } from "../lowering";
import type { SparkType } from "../../../io/write/spark-schema";
import type { ModelData, NamedStep, SparkStep, SparkValue } from "../steps";

/** Parameters that PySpark's constructor lacks. */
const SET_LATER: Record<string, string[]> = {
  UnivariateFeatureSelector: ["featureType", "labelType", "selectionThreshold"],
};

const code = (source: string): PythonCode => new PythonCode(source);

function vectorCode(values: readonly number[]): PythonCode {
  return code(pythonCall("Vectors.dense", [values.map(float)], {}, 84));
}

function paramValue(value: SparkValue): PythonValue {
  if (typeof value !== "object" || value instanceof PythonCode) return value;
  if ("double" in value) return float(value.double);
  return "vector" in value ? vectorCode(value.vector) : value.map(paramValue);
}

function dataValue(value: unknown, type: SparkType): PythonValue {
  if (type === "vector") return vectorCode(value as number[]);
  if (type === "matrix") {
    const rows = value as number[][];
    return code(
      pythonCall(
        "DenseMatrix",
        [rows.length, rows[0].length, rows.flat().map(float)],
        { isTransposed: true },
        84,
      ),
    );
  }
  if (type === "double" || type === "float") return float(value as number);
  if (typeof type === "string") return value as PythonValue;
  if ("array" in type) return (value as unknown[]).map((item) => dataValue(item, type.array));
  const entries = [...(value as Map<unknown, unknown>)];
  return new Map(entries.map(([key, item]) => [dataValue(key, type.map[0]), dataValue(item, type.map[1])]));
}

function typeText(type: SparkType): string {
  if (typeof type === "string") return type;
  return "array" in type ? `array<${typeText(type.array)}>` : `map<${type.map.map(typeText).join(", ")}>`;
}

/** A schema in words cannot name a vector, but Spark infers one from the values. */
function dataArguments({ fields, rows }: ModelData): PythonValue[] {
  const types = Object.values(fields);
  const schema = types.some((type) => type === "vector" || type === "matrix")
    ? Object.keys(fields)
    : Object.entries(fields)
        .map(([name, type]) => `${name} ${typeText(type)}`)
        .join(", ");
  return [schema, rows.map((row) => row.map((value, at) => dataValue(value, types[at])))];
}

/** The two models that PySpark builds from given values by itself. */
function builderCode(
  { className }: SparkStep,
  [[values]]: unknown[][],
  keywords: Record<string, PythonValue>,
  room: number,
): string | undefined {
  const { inputCol, outputCol, handleInvalid, minTF, binary } = keywords;
  const lists = values as string[][];
  if (className === "CountVectorizerModel" && lists.length > 0)
    return pythonCall(`${className}.from_vocabulary`, [lists], { inputCol, outputCol, minTF, binary }, room);
  // Not from_arrays_of_labels, which in PySpark 3.5 breaks on lists of different lengths.
  if (className !== "StringIndexerModel" || !inputCol) return undefined;
  return pythonCall(`${className}.from_labels`, [lists[0]], { inputCol, outputCol, handleInvalid }, room);
}

function constructorCode(step: SparkStep, room: number): string {
  const { className, params, data } = step;
  if (className === "SQLTransformer") {
    const statement = pythonBlock(params.statement as string);
    return statement.includes("\n")
      ? `SQLTransformer(statement=${statement})`
      : pythonCall(className, [], { statement: code(statement) }, room);
  }
  const keywords = Object.fromEntries(
    Object.entries(params).map(([name, value]) => [name, paramValue(value)]),
  );
  if (data)
    return (
      builderCode(step, data.rows, keywords, room) ??
      pythonCall("given_model", [code(className), ...dataArguments(data)], keywords, room)
    );
  const setLater = (SET_LATER[className] ?? []).filter((name) => name in keywords);
  const given = Object.fromEntries(Object.entries(keywords).filter(([name]) => !setLater.includes(name)));
  const setters = setLater.map((name) =>
    pythonCall(`.set${name[0].toUpperCase()}${name.slice(1)}`, [keywords[name]]),
  );
  return pythonCall(className, [], given, room - setters.join("").length) + setters.join("");
}

function stepCode(step: NamedStep): string {
  return "code" in step
    ? step.code
    : `${step.variable} = ${constructorCode(step, LINE_WIDTH - 3 - step.variable.length)}`;
}

export function noticeComments(notices: readonly Notice[]): string[] {
  return notices.map(({ level, message }) =>
    pythonComment(`${level === "warning" ? "Warning" : "Note"}: ${message}`),
  );
}

/** One cell's part of the script. */
export function cellCode({ id, plan, notices, steps }: Lowering): string {
  const heading = pythonComment(`${id}: ${plan.stage.summary}${plan.pinned ? " (with pinned values)" : ""}`);
  return [heading, ...noticeComments(notices), ...steps.map(stepCode)].join("\n");
}

/** The classes of `pyspark.ml.feature` that the cells name. */
export function classesOf(cells: readonly Lowering[]): string[] {
  const names = cells.flatMap(({ steps }) =>
    steps.flatMap((step) => ("className" in step ? step.className : [])),
  );
  return names.filter((name) => name !== "ColumnStandardScaler");
}
