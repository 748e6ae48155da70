import type { SparkType } from "../../../io/write/spark-schema";
import type { Notice } from "../../../problems";
import { float, PythonCode, type PythonValue } from "../../python/literals";
import { call, comment, joined, lines, py } from "../../python/template";
import { assignment, identifier, type Keywords, sqlBlock } from "../code";
import type { Lowering } from "../lowering";
import type { ModelData, NamedStep, SparkStep, SparkValue } from "../steps";

/** Parameters that PySpark's constructor lacks. */
const SET_LATER: Record<string, string[]> = {
  UnivariateFeatureSelector: ["featureType", "labelType", "selectionThreshold"],
};

function vectorCode(values: readonly number[]): PythonCode {
  return call("Vectors.dense", [values.map(float)]);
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
    return call("DenseMatrix", [rows.length, rows[0].length, rows.flat().map(float)], { isTransposed: true });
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

/** PySpark builds two kinds of model from given values by itself. The others must be loaded. */
function modelCode(
  variable: string,
  { className }: SparkStep,
  data: ModelData,
  keywords: Keywords,
): PythonCode {
  const { inputCol, outputCol, handleInvalid, minTF, binary } = keywords;
  const [values] = data.rows[0] as PythonValue[][];
  if (className === "CountVectorizerModel" && values.length > 0)
    return assignment(variable, `${className}.from_vocabulary`, [values], {
      inputCol,
      outputCol,
      minTF,
      binary,
    });
  // Not from_arrays_of_labels, which in PySpark 3.5 breaks on lists of different lengths.
  if (className === "StringIndexerModel" && inputCol)
    return assignment(variable, `${className}.from_labels`, [values[0]], {
      inputCol,
      outputCol,
      handleInvalid,
    });
  return assignment(variable, "given_model", [identifier(className), ...dataArguments(data)], keywords);
}

function stepCode(step: NamedStep): PythonCode {
  if ("code" in step) return step.code;
  const { variable, className, params, data } = step;
  if (typeof params.statement === "string") {
    const statement = sqlBlock(params.statement);
    return statement.source.includes("\n")
      ? py`${identifier(variable)} = SQLTransformer(statement=${statement})`
      : assignment(variable, className, [], { statement });
  }
  const keywords = Object.fromEntries(
    Object.entries(params).map(([name, value]) => [name, paramValue(value)]),
  );
  if (data) return modelCode(variable, step, data, keywords);
  const setLater = (SET_LATER[className] ?? []).filter((name) => name in keywords);
  const given = Object.fromEntries(Object.entries(keywords).filter(([name]) => !setLater.includes(name)));
  const setters = setLater.map((name) =>
    call(`.set${name[0].toUpperCase()}${name.slice(1)}`, [keywords[name]]),
  );
  return joined([assignment(variable, className, [], given), ...setters], "");
}

export function noticeComments(notices: readonly Notice[]): PythonCode[] {
  return notices.map(({ level, message }) =>
    comment(`${level === "warning" ? "Warning" : "Note"}: ${message}`),
  );
}

/** One cell's part of the script. */
export function cellCode({ id, plan, notices, steps }: Lowering): PythonCode {
  const heading = comment(`${id}: ${plan.stage.summary}${plan.pinned ? " (with pinned values)" : ""}`);
  return lines(heading, ...noticeComments(notices), ...steps.map(stepCode));
}
